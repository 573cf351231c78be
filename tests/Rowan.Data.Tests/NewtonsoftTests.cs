using Newtonsoft.Json.Linq;

namespace Rowan.Data.Tests;

public sealed class NewtonsoftTests
{
    private const string Json = """
        [{"id":1,"user":{"name":"é \"A\""},"tags":["a","b"],"big":123456789012345678901234567890,"no":null},
         {"id":2.5,"lines":[{"ok":true},{"ok":false}]}]
        """;

    [Fact]
    public void Tokens_give_the_table_of_their_JSON()
    {
        var array = JArray.Parse(Json);
        Assert.All(
            [
                JsonCsv.Serialize(array),
                JsonCsv.Serialize<JToken>(array),
                JsonCsv.Serialize((object)array),
                JsonCsv.Serialize(array.Children<JObject>().ToList()),
                JsonCsv.Serialize(array.Children()),
            ],
            csv => Assert.Equal(JsonCsv.ToCsv(Json), csv)
        );
        Assert.Equal("id,lines.ok\n2.5,true\n2.5,false\n", JsonCsv.Serialize(array[1]));
    }

    [Fact]
    public void A_token_inside_an_object_is_its_value() =>
        Assert.Equal(
            "A,B.x,C,D.y,E,F.p\ntext,1,,2,3;4,5\n",
            JsonCsv.Serialize(
                new
                {
                    A = (JToken)"text",
                    B = (object)JObject.Parse("{x:1}"),
                    C = JValue.CreateNull(),
                    D = new JRaw("""{"y":2}"""),
                    E = new JArray(3, 4),
                    F = new JProperty("p", 5),
                }
            )
        );
}
