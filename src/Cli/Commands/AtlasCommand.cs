using System.CommandLine;

namespace Sojourn.Cli;

internal static class AtlasCommand
{
    public static Command Create(Terminal terminal) =>
        new("atlas", "Ranks methods on standard families of networks")
        {
            AtlasReferencesCommand.References(terminal),
            AtlasReferencesCommand.Models(terminal),
        };
}
