namespace Sojourn.Simulation;

/// <summary>
/// Marsaglia and Tsang, "A simple method for generating gamma variables", with their names d and c. A shape below 1 is
/// drawn one higher and shrunk by a power of a uniform.
/// </summary>
internal sealed class GammaSampler : Sampler
{
    private readonly double scale;
    private readonly double d;
    private readonly double c;
    private readonly double shrinkingPower;

    public GammaSampler(double shape, double scale)
    {
        this.scale = scale;
        d = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);
        c = 1 / Math.Sqrt(9 * d);
        shrinkingPower = shape < 1 ? 1 / shape : 0;
    }

    public override double Draw(ref RandomStream random)
    {
        double draw = d * AcceptedCube(ref random);
        if (shrinkingPower > 0)
            draw *= Math.Exp(-shrinkingPower * Ziggurat.Exponential(ref random));
        return scale * draw;
    }

    private double AcceptedCube(ref RandomStream random)
    {
        while (true)
        {
            double normal = Ziggurat.Normal(ref random);
            double root = 1 + (c * normal);
            if (root <= 0)
                continue;
            double cube = root * root * root;
            double square = normal * normal;
            double uniform = random.NextUniform();
            bool passesSqueeze = uniform < 1 - (0.0331 * square * square);
            if (passesSqueeze || Math.Log(uniform) < (square / 2) + (d * (1 - cube + Math.Log(cube))))
                return cube;
        }
    }
}
