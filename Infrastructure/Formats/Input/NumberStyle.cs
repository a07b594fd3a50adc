namespace WaterOpt.Infrastructure.Formats.Input;

/// <summary>
/// Learns from a file's plain numbers how to read its doubtful ones: beside 1,25,000 the text 1,250 is not one and a
/// quarter.
/// </summary>
internal sealed class NumberStyle
{
    private const NumberMarks PointStyle = NumberMarks.DecimalPoint | NumberMarks.GroupingComma;
    private const NumberMarks CommaStyle = NumberMarks.DecimalComma | NumberMarks.GroupingPoint;

    private NumberMarks seen;
    private (bool? Comma, bool? Point)? firstVerdicts;

    /// <summary>
    /// A program wrote the file's decimal points, so they say nothing about a comma that someone typed later.
    /// </summary>
    public bool PointsAreMachineWritten { get; set; }

    /// <summary>Whether something learnt after the first doubtful number would have changed how one was read.</summary>
    public bool LearntTooLate => firstVerdicts is { } first && first != Verdicts;

    /// <summary>
    /// For a lone comma and a lone point before three digits, whether the point is the decimal mark; null if unknown.
    /// </summary>
    private (bool? Comma, bool? Point) Verdicts =>
        (Saw(PointStyle), Saw(CommaStyle)) switch
        {
            (false, false) => (null, true),
            (true, false) => (PointsAreMachineWritten && !Saw(NumberMarks.GroupingComma) ? null : true, true),
            (false, true) => (false, Saw(NumberMarks.GroupingPoint) ? false : null),
            (true, true) => (null, Saw(NumberMarks.GroupingPoint) ? null : true),
        };

    /// <returns>Null if the number has two readings and the file does not settle which.</returns>
    public double? ValueOf(NumberText number)
    {
        if (!number.HasTwoReadings)
        {
            seen |= number.Marks;
            return double.IsFinite(number.WithPoint) ? number.WithPoint : number.WithComma;
        }

        firstVerdicts ??= Verdicts;
        return (number.HasComma ? Verdicts.Comma : Verdicts.Point) switch
        {
            true => number.WithPoint,
            false => number.WithComma,
            null => null,
        };
    }

    private bool Saw(NumberMarks marks) => (seen & marks) != 0;
}
