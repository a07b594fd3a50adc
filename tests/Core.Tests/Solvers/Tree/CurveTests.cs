using CsCheck;
using WaterOpt.Core.Solvers.Tree.Curves;
using WaterOpt.Core.Solvers.Tree.Links;
using WaterOpt.Support;

namespace WaterOpt.Core.Tests.Solvers.Tree;

/// <summary>
/// Each operation against its definition, point by point. Whole-numbered data makes ties and shared breakpoints common.
/// </summary>
public class CurveTests
{
    private static readonly Gen<Piece[]> Curves = Gen.Select(
        Gen.Int[0, 10],
        Gen.Select(Gen.Int[1, 6], Gen.Int[0, 9], Gen.OneOf(0, 0, 0, 3, 20)).Array[0, 40],
        (start, steps) =>
        {
            var (pieces, headM, costRs) = (new List<Piece>(), (double)start, 5000.0);
            foreach (var (width, steepness, drop) in steps)
            {
                pieces.Add(new Piece(headM, costRs, -steepness));
                (headM, costRs) = (headM + width, costRs - (width * steepness) - drop);
            }

            return pieces.Append(new Piece(headM, costRs, 0)).ToArray();
        }
    );

    private static readonly Gen<Corner[]> Links = Gen.Select(Gen.Int[1, 11], Gen.Int[1, 30])
        .Array[0, 6]
        .Select(stretches =>
        {
            var (corners, lossM, costRs) = (new List<Corner>(), -5.0, 3000.0);
            foreach (
                var (steepness, width) in stretches
                    .DistinctBy(stretch => stretch.Item1)
                    .OrderByDescending(stretch => stretch.Item1)
            )
            {
                corners.Add(new Corner(lossM, costRs, -steepness, 0));
                (lossM, costRs) = (lossM + width, costRs - (width * steepness));
            }

            return corners.Append(new Corner(lossM, costRs, 0, 0)).ToArray();
        });

    private static readonly double[] Heads = [.. Enumerable.Range(-20, 900).Select(step => step / 3.0)];

    [Fact]
    public void A_cap_is_the_least_of_the_curve_and_one_cost_from_a_head_on() =>
        Gen.Select(Curves, Gen.Int[-5, 100], Gen.Int[4400, 5050])
            .Check(300, values =>
            {
                var (curve, fromM, costRs) = values;
                var capped = new CurveBuffer();
                capped.AddRange(curve);
                capped.Cap(fromM, costRs);

                Assert.All(Heads, headM =>
                    Assert.Equal(
                        Math.Min(At(curve, headM), At([new(fromM, costRs, 0)], headM)),
                        At(capped.Pieces, headM),
                        1e-7
                    )
                );
            });

    [Fact]
    public void Sum_and_least_are_pointwise() =>
        Gen.Select(Curves, Curves)
            .Check(300, values =>
            {
                var (first, second) = values;
                var (sum, least) = (new CurveBuffer(), new CurveBuffer());
                CurveAlgebra.Sum(first, second, sum);
                CurveAlgebra.Least(first, second, least);

                Assert.All(Heads, headM =>
                    Assert.Equal(At(first, headM) + At(second, headM), At(sum.Pieces, headM), 1e-7)
                );
                Assert.All(Heads, headM =>
                    Assert.Equal(Math.Min(At(first, headM), At(second, headM)), At(least.Pieces, headM), 1e-7)
                );
            });

    [Fact]
    public void Convolution_is_the_least_over_every_split_of_the_head() =>
        Gen.Select(Curves, Links)
            .Check(500, values =>
            {
                var (curve, link) = values;
                var result = new CurveBuffer();
                new Convolution().Apply(curve, link, result);

                Piece[] linkCurve =
                [
                    .. link.Select(corner => new Piece(corner.LossM, corner.CostRs, corner.SlopeRsPerM)),
                ];
                foreach (var headM in Heads)
                {
                    var atCorners = link.Min(corner => corner.CostRs + At(curve, headM - corner.LossM));
                    var atBreakpoints = curve.Min(piece => piece.CostRs + At(linkCurve, headM - piece.HeadM));
                    Assert.Equal(Math.Min(atCorners, atBreakpoints), At(result.Pieces, headM), 1e-7);
                }
            });

    [Fact]
    public void A_thinned_curve_is_never_higher_never_rises_and_is_exact_at_its_focus()
    {
        var shortened = 0;
        Gen.Select(Curves, Gen.Int[10, 120])
            .Check(400, values =>
            {
                var (curve, focusM) = values;
                var thinned = new CurveBuffer();
                if (Thinning.TryThin(curve, focusM, 1, thinned))
                {
                    shortened += thinned.Count < curve.Length ? 1 : 0;
                    Assert.Equal(curve[0].HeadM, thinned.Pieces[0].HeadM);
                    Assert.Equal(At(curve, focusM), At(thinned.Pieces, focusM), 1e-7);
                    Assert.All(Heads, headM => Assert.True(At(thinned.Pieces, headM) <= At(curve, headM) + 1e-7));
                    Assert.All(Heads, headM =>
                        Assert.True(At(thinned.Pieces, headM + 0.3) <= At(thinned.Pieces, headM) + 1e-7)
                    );
                }
            });

        Assert.True(shortened > 100);
    }

    private static double At(ReadOnlySpan<Piece> curve, double headM)
    {
        var index = Piece.IndexAt(curve, headM + Piece.HeadToleranceM);
        return index < 0 ? double.PositiveInfinity : curve[index].CostAt(headM);
    }
}
