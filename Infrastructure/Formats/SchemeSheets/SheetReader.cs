using WaterOpt.Infrastructure.Formats.Input;
using WaterOpt.Infrastructure.Formats.JalTantra;
using WaterOpt.Infrastructure.Formats.Workbooks;

namespace WaterOpt.Infrastructure.Formats.SchemeSheets;

/// <summary>
/// Goes down a sheet once. Blocks may stand in any order and any column, and a table lasts until the next title, label
/// or headings.
/// </summary>
/// <param name="found">Where each table of the workbook starts, shared among its sheets.</param>
internal sealed class SheetReader(JalTantraFile file, Dictionary<Table, FilePlace> found, Sheet sheet)
{
    private const int MaxBlocks = 1000;

    private readonly List<LabelBlock> blocks = [];
    private readonly LevelBook levels = new(sheet.Name, file.Context);
    private LabelBlock? block;
    private TableRows? table;
    private Table? titled;
    private CensusByYear? census;
    private bool isSkipping;

    public RemarkList Remarks { get; } = new();

    public static void ReportSideBySide(JalTantraFile file, Cell title)
    {
        file.Context.Report(
            InputDiagnostics.UnknownName,
            title.FilePlace,
            $"{Names.Quote(title.Text)} stands beside another block. "
                + $"Put the blocks one below another, or each on a sheet of its own."
        );
        file.Places.IsWhole = false;
    }

    /// <returns>The sheet's blocks of settings, which can be judged only when every sheet has been read.</returns>
    public List<LabelBlock> Read()
    {
        file.Context.CheckUnits(Cell.Of(sheet.Name, new(0, Sheet: sheet.Name)), mayStandAlone: false);
        foreach (var row in sheet.Rows)
        {
            if (!TakeLandmark(row) && !isSkipping)
            {
                Take(row);
            }
        }

        EndSection();
        return blocks;
    }

    /// <summary>
    /// Takes a row with a title or a label. In a row of data only an id can be one, so that a node may have any name.
    /// </summary>
    private bool TakeLandmark(Row row)
    {
        var columns = table is not null && table.Columns.Fits(row) ? table.Columns : null;
        for (var index = 0; index < row.Cells.Count; index++)
        {
            var cell = row.Cells[index];
            if (cell.Kind != CellKind.Text || columns?.IsNeeded(cell.FilePlace.Column) == false)
            {
                continue;
            }

            if (
                Vocabulary.TableTitled(cell) is not null
                || Vocabulary.IsBlockTitle(cell)
                || Vocabulary.IsResultTitle(cell)
            )
            {
                TakeTitle(row, cell);
                return true;
            }

            if (
                Vocabulary.Setting(cell) is { } match
                && (index == 0 || titled is null)
                && Vocabulary.TableHeadedBy(row) is null
            )
            {
                Block(null).Add(new(row, cell, match));
                return true;
            }
        }

        return false;
    }

    private void TakeTitle(Row row, Cell title)
    {
        EndSection();
        row.CheckUnits(file.Context);
        var otherTitles = row.Cells.Where(cell =>
            cell.FilePlace != title.FilePlace
            && (Vocabulary.TableTitled(cell) is not null || Vocabulary.IsBlockTitle(cell))
        );
        foreach (var beside in otherTitles)
        {
            ReportSideBySide(file, beside);
            isSkipping = true;
        }

        if (Vocabulary.IsResultTitle(title))
        {
            if (found.Count == 0)
            {
                throw WorkbookSchemeReader.Results();
            }

            isSkipping = true;
            file.Context.Report(
                InputDiagnostics.Ignored,
                title.FilePlace,
                $"The results under {Names.Quote(title.Text)} were not used."
            );
        }
        else if (Vocabulary.TableTitled(title) is { } named)
        {
            titled = isSkipping ? null : named;
            if (named == AddedTables.Profiles)
            {
                levels.TryNoteCaption(row);
            }

            if (!IsNew(named, title.FilePlace))
            {
                file.Context.Report(
                    named.IsMap ? InputDiagnostics.Ignored : InputDiagnostics.RepeatedName,
                    title.FilePlace,
                    $"{named.Title} was already given at {found[named]}. Join the two tables, or remove one."
                );
                (titled, isSkipping, file.Places.IsWhole) = (null, true, file.Places.IsWhole && named.IsMap);
            }
        }
    }

    private void Take(Row row)
    {
        if (titled == AddedTables.Census && CensusByYear.FromHeadings(row, file.Context) is { } byYear)
        {
            (titled, census) = (null, byYear);
        }
        else if (titled is { } awaited)
        {
            TakeBelowTitle(awaited, row);
        }
        else if (
            table?.Columns.Fits(row) != true
            && Vocabulary.TableHeadedBy(row) is { } headed
            && IsNew(headed, row.FilePlace)
        )
        {
            StartTable(headed, row);
        }
        else if ((table?.Add(row) ?? census?.Add(row, file)) != true && !row.CheckUnits(file.Context))
        {
            Block(table?.Columns).AddOther(row, mayBeCaption: levels.TryNoteCaption(row));
        }
    }

    /// <summary>Each pipe may have its own table of levels.</summary>
    private bool IsNew(Table started, FilePlace filePlace) =>
        found.TryAdd(started, filePlace) || started == AddedTables.Profiles;

    private void TakeBelowTitle(Table awaited, Row row)
    {
        if (awaited == AddedTables.Profiles && levels.TryNoteCaption(row))
        {
            return;
        }

        var known = row.Cells.Count(cell => Vocabulary.Column(awaited, cell) is not null);
        if (known == 0 && row.CheckUnits(file.Context))
        {
            return;
        }

        if (known > 1 || (row.Cells.Count > 1 && (known > 0 || row.Cells.All(cell => cell.IsWords()))))
        {
            StartTable(awaited, row);
        }
        else if (known > 0 || !row.Cells.All(cell => cell.IsWords()))
        {
            // JalTantra's newer interface saves its map's routes so, with nothing to say whose they are.
            var isMap = awaited.IsMap;
            var advice = isMap ? MapSection.Harmless : "Put them in a row above the data.";
            file.Context.Report(
                isMap ? JalTantraDiagnostics.MapIgnored : InputDiagnostics.Missing,
                row.FilePlace,
                $"{awaited.Title} lacks its headings: {awaited.UsualHeadings}. {advice}"
            );
            (titled, isSkipping, file.Places.IsWhole) = (null, true, file.Places.IsWhole && isMap);
        }
        else
        {
            Remarks.Add(row.Cells[0]);
        }
    }

    private void StartTable(Table headed, Row header)
    {
        EndSection();
        file.Context.Excuse = headed.IsMap ? MapSection.Harmless : null;
        levels.StartTable(headed);
        if (headed == AddedTables.Profiles && blocks.Count > 0)
        {
            blocks[^1].DropCaption();
        }

        table = new(file, new(file, headed, header), Remarks, levels, header.FilePlace.Line);
        file.Context.Excuse = null;
    }

    private LabelBlock Block(TableColumns? before)
    {
        if (block is null)
        {
            EndSection();
            blocks.Add(block = new(file, Remarks, isFirst: blocks.Count + found.Count == 0, before));
        }

        return blocks.Count <= MaxBlocks
            ? block
            : throw new RefusalException(
                InputDiagnostics.TooLarge.At(
                    "",
                    $"A sheet has more than {MaxBlocks} blocks of settings. Check that it is the right file."
                )
            );
    }

    private void EndSection()
    {
        file.Context.Excuse = table?.Columns.Table.IsMap == true ? MapSection.Harmless : null;
        table?.Strays.Report();
        file.Context.Excuse = null;
        block?.ReadSettings();
        (block, table, titled, census, isSkipping) = (null, null, null, null, false);
    }
}
