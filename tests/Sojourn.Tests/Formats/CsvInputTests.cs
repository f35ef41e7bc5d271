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

    [Fact]
    public void Only_western_text_is_read_as_Windows_1252()
    {
        static byte[] Saved(int codePage, string remark) =>
            CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"id,time\n{remark},2\n");
        byte[] mixed = [.. "id,time\ncréée,2\n"u8, 0xE9, .. ",3\n"u8];

        Assert.Equal([2], Times(Saved(1252, "„groß“ créée ————— ação")));
        AssertRefused("times.csv:2: is in a code page other than Windows-1252", () => Times(Saved(1251, "очередь")));
        AssertRefused("times.csv:3: is UTF-8 but for a byte", () => Times(mixed));
    }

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

    private IReadOnlyList<double> Times(byte[] table)
    {
        const string Model = """
            stations: { cpu: { service: { type: empirical, file: data/times.csv, column: time } } }
            classes: { jobs: { population: 1, route: [cpu] } }
            """;
        Write("data/times.csv", table);
        var network = ModelFile.Load(Write("model.yaml", Model));
        return ((Empirical)network.Stations[0].Service!).Values;
    }
}
