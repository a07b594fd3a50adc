namespace WaterOpt.Core.Solvers.Assembling;

/// <summary>
/// Exchanges equal lengths of two sizes within one run, until no wider pipe can move further upstream.
/// </summary>
/// <param name="levels">Null unless the scheme is rated.</param>
internal sealed class RunSorter(
    DesignPlan plan,
    LaidPipes pipes,
    PlannedLevels? levels,
    List<(int Link, int Stretch)> run
)
{
    private readonly List<Size> sizes = [];
    private readonly List<int> places = [];

    public void Sort()
    {
        ListSizes();
        for (var hasMoved = true; hasMoved; )
        {
            hasMoved = false;
            for (var wide = 0; wide < sizes.Count; wide++)
            {
                for (var narrow = sizes.Count - 1; narrow > wide; narrow--)
                {
                    hasMoved |= Exchange(sizes[wide], sizes[narrow]);
                }
            }
        }

        var laid = new List<LaidPipe>();
        for (var place = 0; place < run.Count; place++)
        {
            laid.Clear();
            foreach (var size in sizes)
            {
                if (size.LengthsM[place] > 0)
                {
                    laid.Add(new LaidPipe(size.Option, size.LengthsM[place]));
                }
            }

            pipes.Replace(run[place].Link, run[place].Stretch, [.. laid]);
        }
    }

    /// <returns>Whether any pipe moved.</returns>
    private static bool Repack(IEnumerable<int> among, double[] wideM, double[] narrowM)
    {
        var hasMoved = false;
        var leftM = among.Sum(place => wideM[place]);
        foreach (var place in among)
        {
            var roomM = wideM[place] + narrowM[place];
            var takenM = leftM < LaidPipes.NegligibleLengthM ? 0 : leftM;
            if (leftM > roomM - LaidPipes.NegligibleLengthM)
            {
                takenM = roomM;
            }

            hasMoved |= takenM > wideM[place] + LaidPipes.NegligibleLengthM;
            (wideM[place], narrowM[place]) = (takenM, roomM - takenM);
            leftM -= takenM;
        }

        return hasMoved;
    }

    private void ListSizes()
    {
        for (var place = 0; place < run.Count; place++)
        {
            foreach (var (option, lengthM) in pipes.In(run[place].Link, run[place].Stretch))
            {
                var size = sizes.Find(each => each.Option == option);
                if (size is null)
                {
                    size = new Size(option, HeadlossMPerM(run[place].Link, option), new double[run.Count]);
                    sizes.Add(size);
                }

                size.LengthsM[place] += lengthM;
            }
        }

        sizes.Sort((one, other) => WidestFirst(one).CompareTo(WidestFirst(other)));

        (double, double, int) WidestFirst(Size size) =>
            (-pipes.DiameterMm(size.Option), size.HeadlossMPerM, size.Option);
    }

    /// <returns>Whether any pipe moved.</returns>
    private bool Exchange(Size wide, Size narrow)
    {
        if (wide.HeadlossMPerM > narrow.HeadlossMPerM)
        {
            // So rough a pipe would take head from the places that it moved past.
            return false;
        }

        places.Clear();
        for (var place = 0; place < run.Count; place++)
        {
            var holdsEither = wide.LengthsM[place] + narrow.LengthsM[place] > 0;
            if (holdsEither && Allows(run[place], wide.Option) && Allows(run[place], narrow.Option))
            {
                places.Add(place);
            }
        }

        if (!plan.Network.Scheme.Pipework.OneSizePerLink)
        {
            return Repack(places, wide.LengthsM, narrow.LengthsM);
        }

        // Whole links can only change places if they are equally long.
        var hasMoved = false;
        foreach (var equallyLong in places.GroupBy(place => plan.Network[run[place].Link].LengthM))
        {
            hasMoved |= Repack(equallyLong, wide.LengthsM, narrow.LengthsM);
        }

        return hasMoved;
    }

    private bool Allows((int Link, int Stretch) place, int option) =>
        HeadlossMPerM(place.Link, option) < double.PositiveInfinity
        && (levels is null || levels.Stands(place.Link, place.Stretch, option));

    private double HeadlossMPerM(int link, int option) =>
        plan.Tables.HeadlossMPerM(link, plan.Links[link].Role)[option];

    /// <param name="HeadlossMPerM">The same all along the run.</param>
    /// <param name="LengthsM">In each stretch of the run.</param>
    private sealed record Size(int Option, double HeadlossMPerM, double[] LengthsM);
}
