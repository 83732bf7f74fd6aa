// SPDX-License-Identifier: GPL-2.0-only

#include "../model/floor-plan/built-in-materials.h"
#include "../model/floor-plan/floor-plan-keys.h"
#include "../model/support/json-node.h"
#include "../model/support/text-file.h"
#include "support/indoor-test.h"

#include "ns3/floor-plan-file.h"
#include "ns3/floor-plan-helper.h"
#include "ns3/global-value.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <filesystem>
#include <iomanip>
#include <set>
#include <sstream>
#include <tuple>

namespace
{

using namespace ns3;
using namespace ns3::indoorchannel;
using namespace ns3::indoortest;

Suite g_suite("indoor-channel-floor-plan");

/// Lists every member of a plan, without the writer, so that two plans can be compared.
class Listing
{
  public:
    explicit Listing(const FloorPlan& plan)
    {
        m_out << std::setprecision(17);
        All(plan.name, plan.materials, plan.constructions, plan.storeys);
    }

    std::string Get() const
    {
        return m_out.str();
    }

  private:
    template <typename... Members>
    void All(const Members&... members)
    {
        m_out << '(';
        (Add(members), ...);
        m_out << ')';
    }

    template <typename Container, typename = typename Container::iterator>
    void Add(const Container& items)
    {
        for (const auto& item : items)
        {
            All(item);
        }
        m_out << ';';
    }

    template <typename Value>
    void Add(const std::pair<const std::string, Value>& entry)
    {
        All(entry.first, entry.second);
    }

    void Add(const std::string& text)
    {
        m_out << std::quoted(text);
    }

    void Add(const std::optional<double>& number)
    {
        m_out << number.value_or(NAN) << ' ';
    }

    void Add(const FloorPlan::Point& p)
    {
        All(p.x, p.y);
    }

    void Add(const FloorPlan::Material& m)
    {
        All(m.permittivity, m.permittivityLoss, m.conductivity, m.conductivityExponent);
        All(m.perfectConductor ? 1.0 : 0.0, m.minFrequency, m.maxFrequency, m.name);
    }

    void Add(const FloorPlan::Layer& l)
    {
        All(l.material, l.thickness, l.name);
    }

    void Add(const FloorPlan::Patch& p)
    {
        All(p.start, p.width, p.construction, p.bottom, p.top, p.name);
    }

    void Add(const FloorPlan::Wall& w)
    {
        All(w.from, w.to, w.construction, w.bottom, w.top, w.patches, w.name);
    }

    void Add(const FloorPlan::Object& o)
    {
        All(o.outline, o.construction, o.bottom, o.top, o.name);
    }

    void Add(const FloorPlan::Zone& z)
    {
        All(z.outline, z.r, z.name);
    }

    void Add(const FloorPlan::Storey& s)
    {
        All(s.elevation, s.height, s.floor, s.ceiling, s.outline);
        All(s.walls, s.objects, s.zones, s.clutterLoss, s.name);
    }

    std::ostringstream m_out;
};

std::string
List(const FloorPlan& plan)
{
    return Listing(plan).Get();
}

/// \return what reading the text says: its warnings, and then its error
std::string
Remarks(const std::string& path, const std::string& text)
{
    WriteTextFiles({{path, text}});
    std::vector<std::string> remarks;
    const std::string error = ErrorOf([&] { ReadFloorPlan(path, remarks); });
    return Join(remarks, "\n") + (error.empty() ? "" : " ERROR " + error);
}

std::string
WithStorey(const std::string& members)
{
    return R"({"constructions": {"door": [{"material": "itu-wood", "thickness": 0.04}]},)"
           R"("storeys": [{"height": 3, )" +
           members + "}]}";
}

std::string
WithWall(const std::string& members)
{
    return WithStorey(R"("walls": [{"from": [0, 0], "to": [4, 0], )" + members + "}]");
}

INDOOR_TEST(g_suite, HelperBuildsThePlanOfTheFile)
{
    // [helper]
    const FloorPlan plan = FloorPlanHelper("Two rooms")
                               .AddMaterial("block", {2.5, 0, 0.02})
                               .AddConstruction("outer", {{"itu-brick", 0.24}})
                               .AddConstruction("inner", {{"block", 0.1}})
                               .AddConstruction("slab", {{"itu-concrete", 0.2}})
                               .AddConstruction("door", {{"itu-wood", 0.04}})
                               .AddConstruction("steel", {{"metal", 0}})
                               .AddStorey(0, 2.7, "slab", "slab")
                               .SetClutterLoss(0.1)
                               .AddRoom({{0, 0}, {8, 0}, {8, 5}, {0, 5}}, "outer")
                               .AddWall({5, 0}, {5, 5}, "inner")
                               .AddPatch(1, 0.9, "door", 0, 2.05)
                               .AddObject({{7, 4}, {7.6, 4}, {7.6, 4.6}, {7, 4.6}}, "steel", 0, 1.8)
                               .AddZone({{5, 0}, {8, 0}, {8, 5}, {5, 5}}, 0.7)
                               .Create();
    // [helper end]
    NS_TEST_EXPECT_MSG_EQ(List(plan), List(ReadFloorPlan(SourcePath("test/data/flat.json"))), "");
}

INDOOR_TEST(g_suite, HelperRefusesMistakes)
{
    const auto storey = [] { return FloorPlanHelper().AddStorey(0, 3); };
    const std::map<std::string, std::string> errors{
        {"AddStorey first", ErrorOf([] { FloorPlanHelper().SetClutterLoss(1); })},
        {"AddWall before", ErrorOf([&] { storey().AddPatch(0, 1, "opening"); })},
        {"repeated", ErrorOf([&] { storey().AddMaterial("a", {}).AddMaterial("a", {}); })},
        {"storeys[0].walls[0].to: must be a finite number", ErrorOf([&] {
             storey().AddWall({0, 0}, {NAN, 0}, "x").Create();
         })}};
    for (const auto& [part, error] : errors)
    {
        NS_TEST_EXPECT_MSG_EQ(Mentions(error, part), true, part << " is not in: " << error);
    }
}

INDOOR_TEST(g_suite, FrozenFormatOneOpensWholeAndSurvivesWriting)
{
    FloorPlan expected;
    expected.name = "Zürich 事務所";
    expected.materials = {{"block", {2.5, 0.1, 0.02, 0.8, false, 1e9, 1e10, "aerated"}},
                          {"foil", {1, 0, 0, 0, true}},
                          {"itu-glass", {6}}};
    expected.constructions = {{"lined", {{"block", 0.2, "outside"}, {"foil", 0}}},
                              {"slab", {{"itu-concrete", 0.25}}},
                              {"itu-wood 0.04 m", {{"itu-wood", 0.04}}},
                              {"itu-glass 0.005 m", {{"itu-glass", 0.005}}},
                              {"metal 0 m", {{"metal", 0}}}};
    FloorPlan::Storey upper{3.25, 2.5, "slab", "itu-wood 0.04 m", {{0, 0}, {8, 0}, {8, 6}}};
    upper.name = "upper";
    upper.clutterLoss = 0.2;
    upper.walls = {{{0, 0}, {8, 0}, "lined", 0.1, 2.4, {}, "front"},
                   {{8, 0}, {8, 6}, "itu-wood 0.04 m"}};
    upper.walls[0].patches = {{1, 1.5, "itu-glass 0.005 m", 0.9, 2.1, "window"},
                              {4, 0.9, "opening"}};
    upper.objects = {{{{5, 1}, {6, 1}, {6, 1.5}}, "lined", 0.5, 1.8, "shelf"},
                     {{{7, 1}, {7.5, 1}, {7.5, 1.5}}, "metal 0 m"}};
    upper.zones = {{{{0, 0}, {4, 0}, {4, 3}}, 0.55, "lab"}};
    for (const double r : {0.2, 0.3, 0.4, 0.7})
    {
        upper.zones.push_back({{{0, 0}, {1, 0}, {1, 0.5}}, r});
    }
    expected.storeys = {upper, {0, 3}};

    std::vector<std::string> warnings;
    const FloorPlan plan = ReadFloorPlan(SourcePath("test/data/format-1.json"), warnings);
    NS_TEST_EXPECT_MSG_EQ(List(plan), List(expected), "the frozen file");
    NS_TEST_EXPECT_MSG_EQ(plan.FindMaterial("itu-glass")->permittivity, 6, "it hides the built-in");

    expected.storeys[1].height = 1.0 / 3;
    expected.storeys[1].name = "a \"quoted\"\\\nname // no comment";
    const std::string path = CreateTempDirFilename("written.json");
    WriteFloorPlan(expected, path);
    NS_TEST_EXPECT_MSG_EQ(List(ReadFloorPlan(path, warnings)), List(expected), "written and read");
    NS_TEST_EXPECT_MSG_EQ(Join(warnings, "\n"), "", "no warnings");
}

INDOOR_TEST(g_suite, InvalidPlanIsNotWritten)
{
    const std::string path = CreateTempDirFilename("invalid.json");
    NS_TEST_EXPECT_MSG_NE(ErrorOf([&] { WriteFloorPlan({}, path); }), "", "it has no storey");
    NS_TEST_EXPECT_MSG_EQ(std::filesystem::exists(path), false, "no file is left");
}

INDOOR_TEST(g_suite, UnitsAndQuotedNumbers)
{
    const std::string path = CreateTempDirFilename("units.json");
    for (const auto& [units, height, metres] : {std::tuple{"mm", "2700", 2.7},
                                                {"ft", "10", 3.048},
                                                {"in", "100", 2.54},
                                                {"M", R"(" 2.7 ")", 2.7},
                                                {"m", R"("2,7")", 2.7}})
    {
        const std::string text = std::string(R"({"units": ")") + units +
                                 R"(", "storeys": [{"height": )" + height + "}]}";
        NS_TEST_ASSERT_MSG_EQ(Remarks(path, text), "", text);
        NS_TEST_EXPECT_MSG_EQ(ReadFloorPlan(path).storeys[0].height, metres, text);
    }
}

INDOOR_TEST(g_suite, PermittivityFollowsItu)
{
    // ITU-R P.2040 gives the imaginary part as 17.98 sigma / f, with f in GHz.
    const auto concrete = FloorPlan().FindMaterial("itu-concrete")->GetPermittivity(5e9);
    NS_TEST_EXPECT_MSG_EQ(concrete.real(), 5.24, "real part");
    NS_TEST_EXPECT_MSG_EQ_TOL(concrete.imag(), -17.98 * 0.0462 * std::pow(5, 0.7822) / 5, 1e-3, "");
    const FloorPlan::Material both{4, 0.5, 0.1};
    NS_TEST_EXPECT_MSG_EQ_TOL(both.GetPermittivity(2e9).imag(), -0.5 - 0.899, 1e-3, "losses add");
    NS_TEST_EXPECT_MSG_EQ(FloorPlan().FindMaterial("cheese").has_value(), false, "unknown");
}

INDOOR_TEST(g_suite, MistakesNameTheirPlaceAndCause)
{
    const std::string door = R"("construction": "door")";
    const std::vector<std::pair<std::string, std::string>> cases{
        {" // nothing\n", "is empty"},
        {"[]", "top level: must be an object"},
        {"{\n  \"ü\": 1 2}", "line 2, column 10: syntax error"},
        {"{\"a\": [,]}", "line 1, column 8"},
        {"{/* open", "line 1, column 2: this comment is never closed"},
        {"{\"a\":\n1e999}", "line 2, column 1: the number \"1e999\" is too large"},
        {R"({"format": 2, "storeys": 7})", "format: this release reads format 1, not 2"},
        {R"({"units": "feet"})", "units: \"feet\" is not one of cm, ft, in, m, mm"},
        {R"({"storeys": []})", "at least one storey"},
        {R"({"storeys": [{}]})", "storeys[0]: \"height\" is missing"},
        {R"({"storeys": [{"height": "2,700"}]})", "height: the comma in \"2,700\" may mark"},
        {R"({"storeys": [{"height": "3 m"}]})", "height: must be a number, not \"3 m\""},
        {R"({"storeys": [{"height": 3}, {"height": 3}]})", "storeys[1].elevation: 0 m is inside"},
        {R"({"materials": {"a": {"permittivity": 3, "permittivity_loss": -1}},
            "storeys": [{"height": 3}]})",
         "materials.a.permittivity_loss: must be at least 0, not -1"},
        {WithStorey(R"("height": 4)"), "the key \"height\" is repeated"},
        {WithStorey(R"("floor": "opening")"), "floor: only a patch can be an opening"},
        {WithStorey(R"("outline": [[0, 0], [1, 0], [0, 1], [1, 1]])"), "outline: encloses no area"},
        {WithStorey(R"("outline": [[0, 0, 0]])"), "outline[0]: a point is two numbers"},
        {WithStorey(R"("zones": [{"outline": []}])"), "zones[0]: needs either \"r\" or"},
        {WithWall(R"("construction": "dor")"),
         R"(storeys[0].walls[0].construction: unknown construction "dor"; the nearest known )"
         R"(name is "door")"},
        {WithWall(R"("material": "brick", "thickness": 1)"),
         R"(walls[0].material: unknown material "brick"; the nearest known name is "itu-brick")"},
        {WithWall(R"("material": "air", "thickness": 0)"), "walls[0].thickness: must be more than"},
        {WithWall(door + R"(, "thickness": 1)"), "walls[0]: needs either \"construction\", or"},
        {WithWall(door + R"(, "bottom": 3)"), "walls[0]: its top, 3 m, must be above its bottom"},
        {WithWall(door + R"(, "top": 1e7)"), "top: 1e+07 m is beyond the limit of 1000000 m"},
        {std::string(100000, '['), "--IndoorMaxNesting"}};
    const std::string path = CreateTempDirFilename("mistake.json");
    for (const auto& [text, part] : cases)
    {
        const std::string said = Remarks(path, text);
        NS_TEST_EXPECT_MSG_EQ(Mentions(said, "ERROR " + path + ": ") && Mentions(said, part),
                              true,
                              part << " is not in: " << said);
    }
}

INDOOR_TEST(g_suite, DoubtsAreWarnings)
{
    const std::string door = R"("construction": "door")";
    const std::vector<std::pair<std::string, std::string>> cases{
        {WithStorey(R"("wals": [])"),
         R"(storeys[0].wals: unknown key, which is ignored; the nearest known name is "walls")"},
        {WithWall(door + R"(, "top": 4)"), "walls[0]: reaches outside its storey"},
        {WithWall(door + R"(, "patches": [{"start": 3.5, "width": 1, )" + door + "}]"),
         "patches[0]: reaches outside its wall, which is 4 m long"},
        {WithWall(R"("material": "itu-brick", "thickness": 240)"), "is \"units\" right?"},
        {WithStorey(R"("walls": [{"from": [1, 1], "to": [1, 1], )" + door + "}]"),
         "storeys[0].walls[0]: has zero length"}};
    const std::string path = CreateTempDirFilename("doubt.json");
    for (const auto& [text, part] : cases)
    {
        const std::string said = Remarks(path, text);
        NS_TEST_EXPECT_MSG_EQ(!Mentions(said, "ERROR") && Mentions(said, path) &&
                                  Mentions(said, part),
                              true,
                              part << " is not in: " << said);
    }
    std::vector<std::string> warnings;
    NS_TEST_EXPECT_MSG_EQ(ReadFloorPlan(path, warnings).storeys[0].walls.size(), 0, "left out");
}

INDOOR_TEST(g_suite, LimitOnWallsIsASetting)
{
    // 5 walls, a patch, 8 corners and 5 layers.
    const auto read = [] { ReadFloorPlan(SourcePath("test/data/flat.json")); };
    UintegerValue usual;
    GlobalValue::GetValueByName("IndoorMaxWalls", usual);
    GlobalValue::Bind("IndoorMaxWalls", UintegerValue(18));
    const std::string over = ErrorOf(read);
    GlobalValue::Bind("IndoorMaxWalls", UintegerValue(19));
    const std::string within = ErrorOf(read);
    GlobalValue::Bind("IndoorMaxWalls", usual);
    NS_TEST_EXPECT_MSG_EQ(Mentions(over, "--IndoorMaxWalls"), true, over);
    NS_TEST_EXPECT_MSG_EQ(within, "", "the limit itself is allowed");
}

INDOOR_TEST(g_suite, SchemaHasTheReadersKeysAndMaterials)
{
    const JsonNode schema(ReadTextFile(SourcePath("utils/floor-plan.schema.json"), PrintWarning));
    const JsonNode kinds = schema.Get("$defs");
    for (const auto& [kind, keys] : GetFloorPlanKeys())
    {
        const std::set<std::string> sorted(keys.begin(), keys.end());
        NS_TEST_EXPECT_MSG_EQ(Join(kinds.Get(kind).Get("properties").GetKeys(), " "),
                              Join({sorted.begin(), sorted.end()}, " "),
                              kind);
    }
    const JsonNode materials = kinds.Get("materialName").Get("examples");
    NS_TEST_ASSERT_MSG_EQ(materials.GetSize(), GetBuiltInMaterials().size(), "materials");
    for (std::size_t i = 0; i < materials.GetSize(); ++i)
    {
        const std::string name = materials.GetItem(i).GetText();
        NS_TEST_EXPECT_MSG_EQ(GetBuiltInMaterials().count(name), 1, name);
    }
}

} // namespace
