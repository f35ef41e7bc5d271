using System.Runtime.InteropServices;
using Sojourn.Cli;

using var stop = new CancellationTokenSource();

// A second signal is left to the system, which ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return Tool.Run(args, Terminal.OfProcess(stop.Token));
