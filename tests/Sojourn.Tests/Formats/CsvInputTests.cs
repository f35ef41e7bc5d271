using System.Text;
using Sojourn.Formats;
using static Sojourn.Tests.Refusals;

namespace Sojourn.Tests;

public class CsvInputTests : Sandbox
{
    [Theory]
    [InlineData("id,time\n1,1.5\n2,1234.25\n")]
    [InlineData("id,time\r\n1,1.5\r\n\r\n,\r\n2,1234.25")]
    [InlineData("id;time\n1;1,5\n2;1234,25\n")]
    [InlineData("id;time\n1;1,5\n2;1.234,25\n")]
    [InlineData("id;time\n1;1.5\n2;1234.25\n")]
    [InlineData("id\ttime\n1\t1,5\n2\t1 234,25\n")]
    [InlineData("id,time\n1,\"1,5\"\n2,\"1234,25\"\n")]
    [InlineData("id,time\n1,1.5\n2,\"1,234.25\"\n")]
    [InlineData("time\n1,5\n1234,25\n")]
    [InlineData("id,time\n1,１．５\n2,１２３４.25\n")]
    [InlineData("sep=;\nid;time\n1;1,5\n2;1234,25\n")]
    [InlineData("Times, measured in May\n\nID , TIME ,,\n1 , 1.5 ,,\n2, 1.23425E3,,\n")]
    [InlineData("id,time,remark\n1,1.5,\"two\nlines\"\n2,1234.25\n3,,none\n")]
    public void A_column_of_times_reads_the_same_however_it_was_saved(string text)
    {
        Assert.Equal([1.5, 1234.25], Times(Encoding.UTF8.GetBytes(text)));
        Assert.Equal([1.5, 1234.25], Times([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)]));
    }

    [Theory]
    [InlineData("id,time\n1,1.500\n2,2.250\n", 1.5)]
    [InlineData("id;time\n1;1,500\n2;2,250\n", 1.5)]
    [InlineData("time\n1,500\n0,250\n", 1.5)]
    [InlineData("id,time\n1,\"1,500\"\n2,0.25\n", 1500)]
    public void Three_digits_after_a_mark_follow_the_rest_of_the_table(string text, double first) =>
        Assert.Equal(first, Times(Encoding.UTF8.GetBytes(text))[0]);

    [Theory]
    [InlineData("id,time\n1,1,5\n", "times.csv:2: has 3 cells under a header of 2")]
    [InlineData("id,time\n1,\"1,500\"\n", "times.csv:2: time: '1,500' may mean 1.500 or 1500")]
    [InlineData("id;time\n1;0,5\n2;1.500\n", "times.csv:3: time: '1.500' may mean")]
    [InlineData("id,time\n1,2\n\n2,n/a\n", "times.csv:4: time: expected a number, not 'n/a'")]
    [InlineData("id,time\n1,-2\n", "times.csv:2: time: a time cannot be negative")]
    [InlineData("id,time\n1,2\nTotal,2\n", "times.csv:3: time: the row 'Total' looks like a summary")]
    [InlineData("time,time\n1,2\n", "heads two columns")]
    [InlineData("id,tme\n1,2\n", "has no header that names 'time'")]
    [InlineData("id,time,remark\n1,2,\"open\n2,3,x\n3,4,y\n", "quote that is never closed")]
    [InlineData("id,time\n", "has no times")]
    public void What_could_be_misread_is_refused_with_its_line(string text, string mention) =>
        AssertRefused(mention, () => Times(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData(1251, "очередь", "время", "Итого")]
    [InlineData(866, "касса", "время", "ВСЕГО")]
    [InlineData(932, "ポート表", "時間", "合計")]
    [InlineData(936, "窗口", "时间", "合计")]
    [InlineData(950, "櫃台", "時間", "總計")]
    [InlineData(949, "창구", "시간", "합계")]
    public void Times_are_read_in_any_code_page(int codePage, string label, string heading, string total)
    {
        string table = $"{label}\n{label};time;{heading}\n{label};1,5;3\n{label}2;2;4\n";
        Assert.Equal([1.5, 2], Times(Saved(codePage, table)));
        Assert.Equal([3, 4], Times(Saved(codePage, table), heading));
        AssertRefused("looks like a summary", () => Times(Saved(codePage, $"{table}{total};3,5;7\n")));
    }

    [Fact]
    public void A_letter_that_ends_in_a_bar_cannot_shift_the_columns() =>
        AssertRefused("code page", () => Times(Saved(932, "a|b|time|c\nポ|1|2\n")));

    [Theory]
    [InlineData("„groß“ créée ————— ação")]
    [InlineData("l’été à Škoda 20°C ±½h")]
    [InlineData("«\u00a0Été\u00a0» “à” A–B… 5\u00a0€ Größe µs")]
    public void Western_labels_are_read_as_Windows_1252(string label) =>
        Assert.Equal([label], Labels(Saved(1252, $"case,population,notes\n{label},2\n")));

    [Theory]
    [InlineData(932, "高")]
    [InlineData(932, "低")]
    [InlineData(932, "少")]
    [InlineData(932, "あ")]
    [InlineData(932, "案A")]
    [InlineData(932, "窓口1")]
    [InlineData(936, "低")]
    [InlineData(949, "저")]
    [InlineData(1251, "Да")]
    public void A_short_label_in_another_code_page_is_refused_but_a_remark_is_not(int codePage, string text)
    {
        byte[] labelled = Saved(codePage, $"case,population\n{text},2\n");
        AssertRefused("cases.csv:2: case: is in a code page other than Windows-1252", () => Labels(labelled));
        Assert.Equal(["a"], Labels(Saved(codePage, $"case,population,notes\na,2,{text}\n")));
    }

    [Fact]
    public void A_broken_byte_in_UTF_8_is_refused_where_it_is_read()
    {
        byte[] mixed = [.. "case,population\ncréée,2\n"u8, 0xE9, .. ",3\n"u8];
        AssertRefused("cases.csv:3: is UTF-8 but for a byte", () => Labels(mixed));
    }

    [Theory]
    [InlineData("case,population\na,2\nb,4\nTotal,6\n")]
    [InlineData(",population\na,2\nb,4\nGrand Total:,6\n")]
    [InlineData("population,case\n2,a\n4,b\n3,Average\n")]
    public void A_summary_row_is_not_a_case(string table) =>
        AssertRefused("cases.csv:4: the row", () => Labels(Encoding.UTF8.GetBytes(table)));

    [Fact]
    public void A_remark_beside_a_printed_value_picks_no_case()
    {
        Write("printed.csv", "table,method,metric,published,Remarks\n1,ms-amva,throughput,99,checked\n");
        string study = OnCycle("methods: [ms-amva]\nmeasures: [throughput]\npublished: printed.csv");
        Sojourn("run", study, "--out", PathOf("out")).Succeeds();
        Assert.Equal("differs", Table(PathOf("out"), "published.csv").Single()["verdict"]);
    }

    [Fact]
    public void A_case_may_be_called_average() =>
        Assert.Equal(["low", "average", "high"], Labels([.. "case,population\nlow,2\naverage,3\nhigh,4\n"u8]));

    [Fact]
    public void A_table_of_cases_may_have_remarks_but_not_a_misspelt_parameter()
    {
        string study = OnCycle("cases: cases.csv\nmethods: [ms-amva]\nmeasures: [throughput]");
        Write("cases.csv", "population,Remarks\n3,light\n");
        Sojourn("run", study, "--out", PathOf("out")).Succeeds();
        Assert.Equal("3", Table(PathOf("out"), "errors.csv").Single()["population"]);

        Write("cases.csv", "population,severs\n3,4\n");
        Sojourn("run", study, "--out", PathOf("out")).Fails(2, "did you mean 'servers'");
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("-cmd")]
    [InlineData("'=quoted")]
    [InlineData("a;=b, \"c\"")]
    public void Text_cannot_become_a_formula_and_reads_back_the_same(string name)
    {
        object[] row = [name, -1.5];
        string table = TableWriter.ToText(["name", "value"], [row]);
        Assert.Matches("^name,value\n['\"].*,-1.5\n$", table);
        Assert.Equal(name, CsvRecords.Read(new StringReader(table), ",", "").Last()[0]);
    }

    private static byte[] Saved(int codePage, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

    private string[] Labels(byte[] table)
    {
        Write("cases.csv", table);
        string study = OnCycle("cases: cases.csv\nmethods: [ms-amva]\nmeasures: [throughput]");
        Validation.Experiment.Load(study).Run(new Validation.RunOptions { OutputFolder = PathOf("out") });
        return [.. Table(PathOf("out"), "errors.csv").Select(row => row["case"])];
    }

    private IReadOnlyList<double> Times(byte[] table, string column = "time")
    {
        string model = $$"""
            stations: { cpu: { service: { type: empirical, file: data/times.csv, column: {{column}} } } }
            classes: { jobs: { population: 1, route: [cpu] } }
            """;
        Write("data/times.csv", table);
        var network = ModelFile.Load(Write("model.yaml", model));
        return ((Empirical)network.Stations[0].Service!).Values;
    }
}
