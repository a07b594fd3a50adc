using WaterOpt.Core.Schemes;
using WaterOpt.Infrastructure.Formats.Input;

namespace WaterOpt.Infrastructure.Formats.Rates;

/// <summary>A pipe, with all that its columns, its name and its subheading say of it.</summary>
internal sealed class Listing
{
    public Listing(ListedPipe pipe, FilePlace filePlace)
    {
        (Pipe, FilePlace) = (pipe, filePlace);
        OwnWords = PipeWords.Of(pipe.Name);
        var ofColumn = PipeWords.Of(pipe.Material);
        var isOtherMaterial = pipe.Material is not null && (ofColumn.Material ?? OwnWords.Material) is null;
        Words = OwnWords.Under(ofColumn).Under(isOtherMaterial ? PipeWords.None : pipe.Section);

        var printed = pipe.Class is null ? Words.Class : PipeClass.OfCell(pipe.Class, pipe.ClassUnit, Words.Material);
        if (printed?.Label == "K9")
        {
            Words = Words with { Material = Words.Material ?? PipeMaterial.DuctileIron };
        }

        ClassText = pipe.Class ?? printed?.Label;
        HasUnclearClass = printed is null && pipe.Class is not null && NumberText.Parse(pipe.Class).IsNumber;
        var known = printed?.For(Words.Material, TradeSizeMm) ?? ByWall();
        var stated = pipe.RatingM is { } ratingM ? PipeClass.OfMetres(ratingM) : pipe.Pressure;
        Class = stated is null
            ? known
            : stated with
            {
                Label = printed?.Label ?? pipe.Class ?? stated.Label,
                NominalBar = known?.NominalBar ?? stated.NominalBar,
            };
    }

    public ListedPipe Pipe { get; }

    public FilePlace FilePlace { get; }

    public PipeWords OwnWords { get; }

    public PipeWords Words { get; }

    public string? ClassText { get; }

    /// <summary>A figure that is surely a class, although it is not clear which.</summary>
    public bool HasUnclearClass { get; }

    /// <summary>With its rating; null if that is not known.</summary>
    public PipeClass? Class { get; }

    public double TradeSizeMm =>
        Words.Material?.IsPlastic == false
            ? Pipe.SizeMm ?? Words.SizeMm ?? Pipe.DiameterMm ?? NominalOfIron() ?? double.NaN
            : Pipe.OutsideDiameterMm ?? Words.SizeMm ?? Pipe.SizeMm ?? Pipe.DiameterMm ?? double.NaN;

    private double? NominalOfIron() =>
        Pipe.OutsideDiameterMm is { } outsideMm && Words.Material == PipeMaterial.DuctileIron
            ? PipeMaterial.DuctileNominalMm(outsideMm)
            : Pipe.OutsideDiameterMm;

    /// <summary>An SDR is a class, where the grade of polyethylene is known.</summary>
    private PipeClass? ByWall()
    {
        var sdr = Pipe.Sdr ?? Words.Sdr;
        var classBar = ClassText is null && Words.HasGrade && sdr > 2 ? Words.Material?.ClassBarOf(sdr.Value) : null;
        return classBar is null ? null : PipeClass.OfPn(classBar.Value);
    }
}
