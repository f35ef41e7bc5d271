using System.ComponentModel;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace Sojourn.Validation;

/// <summary>Names a process in a way that fits in a file's name, and that no later process shares.</summary>
/// <param name="Host">Its host, for messages.</param>
/// <param name="Realm">A digest that is the same for processes that can see each other by their numbers.</param>
/// <param name="Id">Its number.</param>
/// <param name="Start">When it started, since numbers are used again.</param>
internal sealed record ProcessMark(string Host, string Realm, int Id, string Start)
{
    private static readonly bool HasProc = File.Exists("/proc/self/stat");

    public static ProcessMark Own { get; } =
        new(
            string.Concat(Environment.MachineName.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')),
            OwnRealm(),
            Environment.ProcessId,
            StartOf(Environment.ProcessId) ?? ""
        );

    /// <summary>The mark at the start of a name; null if there is none.</summary>
    public static ProcessMark? Parse(string name) =>
        name.Split('+') is [string host, string realm, string id, string start, ..] && int.TryParse(id, out int number)
            ? new ProcessMark(host, realm, number, start)
            : null;

    /// <summary>Null if that cannot be seen from here.</summary>
    public bool? IsRunning() => Realm == Own.Realm && Start.Length > 0 ? StartOf(Id) == Start : null;

    public override string ToString() => $"{Host}+{Realm}+{Id}+{Start}";

    /// <summary>Containers may share a host's name, and a host may hide one user's processes from another.</summary>
    private static string OwnRealm()
    {
        string? boot = TryRead(() => File.ReadAllText("/proc/sys/kernel/random/boot_id"));
        string? container = TryRead(() => new FileInfo("/proc/self/ns/pid").LinkTarget);
        string realm = $"{Environment.MachineName} {Environment.UserName} {boot} {container}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(realm)))[..16];
    }

    private static string? StartOf(int id) => TryRead(() => HasProc ? StartInProc(id) : StartByRuntime(id));

    /// <summary>In ticks from the boot, which setting the clock does not move. A zombie has ended.</summary>
    private static string? StartInProc(int id)
    {
        const int StartField = 19;
        string status = File.ReadAllText($"/proc/{id}/stat");
        string[] fields = status[(status.LastIndexOf(')') + 2)..].Split(' ');
        return fields[0] == "Z" ? null : fields[StartField];
    }

    private static string StartByRuntime(int id)
    {
        using var process = Process.GetProcessById(id);
        return $"{process.StartTime.ToUniversalTime().Ticks}";
    }

    private static string? TryRead(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (IsOutOfSight(failure))
        {
            return null;
        }
    }

    private static bool IsOutOfSight(Exception failure) =>
        OutputException.IsOfFileSystem(failure)
        || failure is ArgumentException or InvalidOperationException or Win32Exception;
}
