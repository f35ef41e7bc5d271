using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A station as a filter of its arrivals with noise of its own. Visits in a row count as one stay. The equations are
/// numbered as in docs/derivations/flow-spectra.md.
/// </summary>
internal sealed class SpectralStation
{
    private readonly FrequencyGrid grid;
    private readonly TimeTransform stay;
    private readonly double load;
    private readonly double poissonWaitChance;

    /// <summary>By frequency: 1 - g for one server as fast as all together.</summary>
    private readonly Complex[] fastService;
    private readonly double[] serviceExcess;

    /// <summary>By frequency: |g|², the share of an excess that passes an idle station.</summary>
    private readonly double[] idleGain;

    private PoissonFilter[] filters;
    private double filterLoad;
    private bool isWaitKnown;

    public SpectralStation(PooledStation pooled, int place, FrequencyGrid grid)
    {
        this.grid = grid;
        Pooled = pooled;
        Feedback = pooled.Routing[place];
        Rate = pooled.Rate * (1 - Feedback);
        Onward = [.. pooled.Routing.Select((chance, to) => to == place ? 0 : chance / (1 - Feedback))];
        stay = TimeTransform.Of(pooled.Service).Repeated(Feedback);
        load = pooled.Load;
        poissonWaitChance = load > 0 ? ServerSharing.ErlangC(Servers, load) : 0;
        Complex[] complements = [.. grid.Frequencies.Select(frequency => stay.Complement(new(0, frequency)))];
        idleGain = [.. complements.Select(complement => Math.Pow((1 - complement).Magnitude, 2))];
        filters = [.. complements.Select(complement => new PoissonFilter(1 - complement, 0))];
        fastService = [.. grid.Frequencies.Select(frequency => stay.Complement(new(0, frequency / Servers)))];
        serviceExcess = [.. grid.Frequencies.Select(frequency => load > 0 ? SmoothExcess(frequency) : 0)];
        Arrivals = ArrivalSpectrum.Poisson(grid.Count);
    }

    public PooledStation Pooled { get; }

    /// <summary>The chance that a customer comes straight back.</summary>
    public double Feedback { get; }

    /// <summary>Stays per unit time.</summary>
    public double Rate { get; }

    /// <summary>The chance of each other station after a stay.</summary>
    public double[] Onward { get; }

    public ArrivalSpectrum Arrivals { get; private set; }

    /// <summary>The wait of the one fast server, over its wait under Poisson arrivals.</summary>
    public double WaitRatio { get; private set; } = 1;

    /// <summary>The wait of a stay at one server as fast as all together.</summary>
    public double FastWait => WaitRatio * PoissonWait;

    /// <summary>The scv of arrivals that a two-moment formula would need to give that wait.</summary>
    public double EffectiveScv => Math.Max(0, (WaitRatio * (1 + stay.Scv)) - stay.Scv);

    /// <summary>About the chance that a departure leaves the station busy, or a little more.</summary>
    public double BusyChance => Math.Max(load, filterLoad);

    public int Terms => stay.Terms;

    private int Servers => Pooled.Servers ?? 1;

    private double FastMean => stay.Mean / Servers;

    private double PoissonWait => load * FastMean * (1 + stay.Scv) / (2 * (1 - load));

    public Complex Response(int frequency) => filters[frequency].Response;

    /// <summary>Equation 3: the excess of the departures beyond that of the filtered arrivals.</summary>
    public double Noise(int frequency)
    {
        var (response, ofPoisson) = filters[frequency];
        double gain = response.Magnitude * response.Magnitude;
        double passing = double.Lerp(idleGain[frequency], response.Real, filterLoad);
        return ofPoisson + ((passing - gain) * Arrivals.Excess[frequency]);
    }

    /// <summary>Equation 2: takes the filter of the M/G/1 queue that relaxes as slowly as this station.</summary>
    public void Refilter()
    {
        const double Idle = 1e-6;
        double relaxation = WaitRatio * poissonWaitChance / Math.Pow(1 - poissonWaitChance, 2);
        double wanted = Math.Max(Idle, 2 * relaxation / (1 + (2 * relaxation) + Math.Sqrt(1 + (4 * relaxation))));
        if (load > 0 && wanted != filterLoad)
            (filters, filterLoad) = (PoissonFilter.Of(stay, wanted, grid), wanted);
    }

    /// <param name="arrivals">The spectrum of the arrivals.</param>
    /// <param name="direct">Its part that comes straight from renewal streams outside.</param>
    /// <param name="mostWait">A limit to the wait of the fast server.</param>
    public void Receive(ArrivalSpectrum arrivals, double[] direct, double mostWait)
    {
        Arrivals = arrivals;
        if (load == 0 || isWaitKnown)
            return;
        double[] echo = [.. arrivals.Echo.Zip(serviceExcess, (share, excess) => share * excess)];
        double renewalWait = Math.Max(0, SpitzerWait(Covariance(arrivals.Fresh), Covariance(echo)));
        double[] shaped = [.. echo.Select((excess, i) => excess + arrivals.Fresh[i] - direct[i])];
        double wait = new SlowVariation(grid, load, FastMean, stay.Scv).Corrected(renewalWait, shaped);
        WaitRatio = Math.Clamp(wait, 0, mostWait) / PoissonWait;
    }

    /// <summary>Fixes the wait of a station whose arrivals are one renewal stream.</summary>
    public void ReceiveOnly(Distribution gaps)
    {
        isWaitKnown = true;
        var covariance = TimeTransform.CovarianceOf(gaps);
        Complex[] ofGaps = [.. grid.Frequencies.Select(frequency => covariance(new(0, frequency)))];
        bool neverWaits = gaps.IsConstant && stay.Scv == 0;
        if (load > 0)
            WaitRatio = neverWaits ? 0 : Math.Max(0, SpitzerWait(ofGaps, new Complex[grid.Count])) / PoissonWait;
    }

    private Complex[] Covariance(double[] excess) => grid.Causal([.. excess.Select(value => value / 2)]);

    /// <summary>Equation 1: Spitzer's mean wait, as its distance from Pollaczek and Khinchine's.</summary>
    private double SpitzerWait(Complex[] fresh, Complex[] echo)
    {
        double LogGain(int i)
        {
            var ofPoisson = 1 - (Rate * fastService[i] / new Complex(0, grid.Frequencies[i]));
            return Math.Log((1 + ((Complex.Conjugate(fresh[i]) + echo[i]) * fastService[i] / ofPoisson)).Magnitude);
        }

        double longRun = FastMean * (fresh[0].Real + (((2 * load) - 1) * echo[0].Real)) / (2 * (1 - load));
        return PoissonWait + longRun + (grid.IntegralOverSquare(LogGain) / Math.PI);
    }

    /// <summary>Without its spectral lines, which do not survive the way round a loop.</summary>
    private double SmoothExcess(double frequency) =>
        2 * stay.Covariance(FrequencyGrid.Damped(frequency, stay.Mean, width: 0.5)).Real;
}
