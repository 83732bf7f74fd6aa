// SPDX-License-Identifier: GPL-2.0-only

#include "../support/indoor-channel-error.h"
#include "../support/input-limits.h"
#include "../support/json-node.h"
#include "../support/text-file.h"
#include "calibrated-plan.h"
#include "find-plan.h"
#include "floor-plan-check.h"
#include "floor-plan-file.h"
#include "floor-plan-keys.h"
#include "survey-correction.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

using namespace indoorchannel;

namespace
{

/// \return the value that the node's word stands for
double
Choose(const JsonNode& node, const std::map<std::string, double>& choices)
{
    const std::string word = ToLower(Trim(node.GetText()));
    if (const auto found = choices.find(word); found != choices.end())
    {
        return found->second;
    }
    std::vector<std::string> names;
    for (const auto& choice : choices)
    {
        names.push_back(choice.first);
    }
    node.Fail(Quote(node.GetText()) + " is not one of " + Join(names, ", ") +
              SuggestName(word, names));
}

double
NumberOr(const JsonNode& node, const std::string& key, double fallback)
{
    const auto member = node.Find(key);
    return member ? member->GetNumber() : fallback;
}

constexpr const char* LOSS_ADVICE =
    R"(; for a loss in dB, give the wall or layer "loss_db" and "frequency" in place of "material")";

/// \return whether the key looks like an attempt to state a loss in dB
bool
SuggestsLoss(const std::string& key)
{
    const std::string word = ToLower(key);
    return word == "loss" || word.find("db") != std::string::npos ||
           word.find("attenuation") != std::string::npos;
}

/// Turns a document into a plan. Values are checked afterwards, as those of any plan are.
class Reader
{
  public:
    explicit Reader(Warn warn)
        : m_warn(std::move(warn))
    {
    }

    FloorPlan Read(const JsonNode& root)
    {
        // First, because nothing else in a later format can be judged.
        if (const double format = NumberOr(root, "format", 1); format != 1)
        {
            root.Get("format").Fail("this release reads format 1, not " + FormatNumber(format) +
                                    (format > 1 ? "; update indoor-channel" : ""));
        }
        m_plan.name = Open(root, "plan");
        if (const auto units = root.Find("units"))
        {
            m_unit =
                Choose(*units, {{"m", 1e4}, {"cm", 100}, {"mm", 10}, {"ft", 3048}, {"in", 254}});
        }
        ReadTable(root, "materials", m_plan.materials, &Reader::ReadMaterial);
        ReadTable(root, "constructions", m_plan.constructions, &Reader::ReadConstruction);
        m_plan.storeys = ReadList(root.Get("storeys"), &Reader::ReadStorey);
        if (const auto correction = root.Find("survey_correction"))
        {
            m_plan.correction = std::make_shared<SurveyCorrection>(ReadCorrection(*correction));
        }
        m_plan.fittings = ReadFittings(root);
        return std::move(m_plan);
    }

  private:
    /// Warns of the keys that this kind of object does not have. \return its name
    std::string Open(const JsonNode& node, const std::string& kind)
    {
        const auto& known = GetFloorPlanKeys().at(kind);
        for (const auto& key : node.GetKeys())
        {
            const auto member = node.Find(key);
            if (member && std::find(known.begin(), known.end(), key) == known.end())
            {
                const bool isLoss = kind == "material" && SuggestsLoss(key);
                m_warn(member->At("unknown key, which is ignored" +
                                  (isLoss ? LOSS_ADVICE : SuggestName(key, known))));
            }
        }
        const auto name = node.Find("name");
        return name ? name->GetText() : "";
    }

    /// Releases without that key calibrated a model without fittings, whose levels must be kept.
    double ReadFittings(const JsonNode& root) const
    {
        if (root.Find("fittings") || !LooksCalibrated(m_plan))
        {
            return NumberOr(root, "fittings", 1);
        }
        if (!m_plan.correction)
        {
            m_warn("its losses or materials have as many digits as calibrate writes, so it is read "
                   R"(as an earlier release's calibration, with "fittings": 0; state that key, )"
                   "as 1 if the plan was not calibrated");
        }
        return 0;
    }

    template <typename Item>
    void ReadTable(const JsonNode& root,
                   const std::string& key,
                   std::map<std::string, Item>& table,
                   Item (Reader::*read)(const JsonNode&))
    {
        const auto node = root.Find(key);
        for (const auto& name : node ? node->GetKeys() : std::vector<std::string>{})
        {
            const JsonNode entry = node->Get(name);
            if (name != "name" || !entry.IsText()) // any object may have a name, even this one
            {
                table[name] = (this->*read)(entry);
            }
        }
    }

    template <typename Item>
    std::vector<Item> ReadList(const std::optional<JsonNode>& node,
                               Item (Reader::*read)(const JsonNode&))
    {
        std::vector<Item> items;
        if (!node)
        {
            return items;
        }
        if (static_cast<double>(node->GetSize()) > GetLimit(Limit::WALLS))
        {
            node->Fail(std::to_string(node->GetSize()) + " entries are more than " +
                       DescribeLimit(Limit::WALLS));
        }
        for (std::size_t i = 0; i < node->GetSize(); ++i)
        {
            items.push_back((this->*read)(node->GetItem(i)));
        }
        return items;
    }

    double ReadLength(const JsonNode& node) const
    {
        // Dividing last makes 2700 mm the very number that 2.7 m is.
        return m_unit == 1e4 ? node.GetNumber() : node.GetNumber() * m_unit / 1e4;
    }

    std::optional<double> FindLength(const JsonNode& node, const std::string& key) const
    {
        const auto member = node.Find(key);
        return member ? std::optional(ReadLength(*member)) : std::nullopt;
    }

    FloorPlan::Point ReadPoint(const JsonNode& node)
    {
        if (node.GetSize() != 2)
        {
            node.Fail("a point is two numbers, [x, y], not " + std::to_string(node.GetSize()));
        }
        return {ReadLength(node.GetItem(0)), ReadLength(node.GetItem(1))};
    }

    FloorPlan::Polygon ReadOutline(const std::optional<JsonNode>& node)
    {
        auto corners = ReadList(node, &Reader::ReadPoint);
        while (corners.size() > 1 && corners[0].x == corners.back().x &&
               corners[0].y == corners.back().y)
        {
            corners.pop_back(); // closed by repeating the first corner
        }
        return corners;
    }

    FloorPlan::Material ReadMaterial(const JsonNode& node)
    {
        FloorPlan::Material material;
        material.name = Open(node, "material");
        const auto conductor = node.Find("perfect_conductor");
        material.perfectConductor = conductor && conductor->GetBool();
        if (!material.perfectConductor && !node.Find("permittivity"))
        {
            node.Fail(std::string(R"("permittivity" is missing)") + LOSS_ADVICE);
        }
        material.permittivity = material.perfectConductor ? NumberOr(node, "permittivity", 1)
                                                          : node.Get("permittivity").GetNumber();
        material.permittivityLoss = NumberOr(node, "permittivity_loss", 0);
        material.conductivity = NumberOr(node, "conductivity", 0);
        material.conductivityExponent = NumberOr(node, "conductivity_exponent", 0);
        material.minFrequency = NumberOr(node, "min_frequency", 0);
        material.maxFrequency = NumberOr(node, "max_frequency", HUGE_VAL);
        if (material.perfectConductor &&
            (material.permittivity != 1 || material.permittivityLoss + material.conductivity != 0))
        {
            m_warn(node.At("is a perfect conductor, so its other figures are ignored"));
        }
        return material;
    }

    /// \return whether the node gives a loss and nothing else to be made of
    bool GivesLoss(const JsonNode& node) const
    {
        const bool isMade = node.Find("material") || node.Find("construction");
        for (const char* key : {"loss_db", "frequency"})
        {
            if (const auto member = node.Find(key); member && isMade)
            {
                m_warn(member->At(R"(is ignored beside "material" or "construction")"));
            }
        }
        return !isMade && node.Find("loss_db");
    }

    FloorPlan::Layer ReadLoss(const JsonNode& node)
    {
        const double loss = node.Get("loss_db").GetNumber();
        const double frequency = node.Get("frequency").GetNumber();
        const auto thickness = FindLength(node, "thickness");
        try
        {
            return thickness ? m_plan.MakeLayerOfLoss(loss, frequency, *thickness)
                             : m_plan.MakeLayerOfLoss(loss, frequency);
        }
        catch (const IndoorChannelError& error)
        {
            node.Fail(error.what());
        }
    }

    FloorPlan::Layer ReadLayer(const JsonNode& node)
    {
        const std::string name = Open(node, "layer");
        FloorPlan::Layer layer = GivesLoss(node)
                                     ? ReadLoss(node)
                                     : FloorPlan::Layer{node.Get("material").GetText(),
                                                        ReadLength(node.Get("thickness"))};
        layer.name = name;
        return layer;
    }

    FloorPlan::Construction ReadConstruction(const JsonNode& node)
    {
        return ReadList(node, &Reader::ReadLayer);
    }

    /// \return the name of a construction of this one layer, which is added if it is new
    std::string AddConstruction(const JsonNode& node, const FloorPlan::Layer& layer)
    {
        CheckLayer(m_plan, layer, node.GetPlace());
        std::string& name = m_generated[{layer.material, layer.thickness}];
        if (name.empty())
        {
            name = layer.lossFrequency > 0 // its material's name has the thickness already
                       ? layer.material
                       : layer.material + " " + FormatNumber(layer.thickness, 15) + " m";
            while (!m_plan.constructions.try_emplace(name, 1, layer).second)
            {
                name += "'";
            }
        }
        return name;
    }

    /// Reads a construction's name, or a layer in its place.
    std::string ReadReference(const std::optional<JsonNode>& node)
    {
        if (!node)
        {
            return "";
        }
        return node->IsObject() ? AddConstruction(*node, ReadLayer(*node)) : node->GetText();
    }

    /// Reads what a wall, patch or object is made of.
    std::string ReadMaking(const JsonNode& node)
    {
        if (GivesLoss(node))
        {
            return AddConstruction(node, ReadLoss(node));
        }
        const auto construction = node.Find("construction");
        const auto material = node.Find("material");
        if (construction.has_value() == material.has_value() ||
            (construction && node.Find("thickness")))
        {
            node.Fail(R"(needs either "construction", or "material" and "thickness", )"
                      R"(or "loss_db" and "frequency")");
        }
        return material
                   ? AddConstruction(node, {material->GetText(), ReadLength(node.Get("thickness"))})
                   : ReadReference(construction);
    }

    FloorPlan::Patch ReadPatch(const JsonNode& node)
    {
        FloorPlan::Patch patch;
        patch.name = Open(node, "patch");
        patch.start = ReadLength(node.Get("start"));
        patch.width = ReadLength(node.Get("width"));
        patch.construction = ReadMaking(node);
        patch.bottom = FindLength(node, "bottom");
        patch.top = FindLength(node, "top");
        if (const auto door = node.Find("door"))
        {
            patch.door = door->GetText();
        }
        return patch;
    }

    template <typename Upright>
    Upright ReadUpright(const JsonNode& node, const std::string& kind)
    {
        Upright upright;
        upright.name = Open(node, kind);
        upright.construction = ReadMaking(node);
        upright.bottom = FindLength(node, "bottom").value_or(0);
        upright.top = FindLength(node, "top");
        return upright;
    }

    FloorPlan::Wall ReadWall(const JsonNode& node)
    {
        auto wall = ReadUpright<FloorPlan::Wall>(node, "wall");
        wall.from = ReadPoint(node.Get("from"));
        wall.to = ReadPoint(node.Get("to"));
        wall.patches = ReadList(node.Find("patches"), &Reader::ReadPatch);
        return wall;
    }

    FloorPlan::Object ReadObject(const JsonNode& node)
    {
        auto object = ReadUpright<FloorPlan::Object>(node, "object");
        object.outline = ReadOutline(node.Get("outline"));
        return object;
    }

    FloorPlan::Zone ReadZone(const JsonNode& node)
    {
        FloorPlan::Zone zone;
        zone.name = Open(node, "zone");
        zone.outline = ReadOutline(node.Get("outline"));
        const auto clutter = node.Find("clutter");
        if (clutter.has_value() == node.Find("r").has_value())
        {
            node.Fail(R"(needs either "r" or "clutter")");
        }
        zone.r = clutter ? Choose(*clutter,
                                  {{"open", 0.2}, {"light", 0.3}, {"typical", 0.4}, {"heavy", 0.7}})
                         : node.Get("r").GetNumber();
        return zone;
    }

    FloorPlan::Storey ReadStorey(const JsonNode& node)
    {
        FloorPlan::Storey storey;
        storey.name = Open(node, "storey");
        storey.elevation = FindLength(node, "elevation").value_or(0);
        storey.height = ReadLength(node.Get("height"));
        storey.floor = ReadReference(node.Find("floor"));
        storey.ceiling = ReadReference(node.Find("ceiling"));
        storey.outline = ReadOutline(node.Find("outline"));
        storey.walls = ReadList(node.Find("walls"), &Reader::ReadWall);
        storey.objects = ReadList(node.Find("objects"), &Reader::ReadObject);
        storey.zones = ReadList(node.Find("zones"), &Reader::ReadZone);
        storey.clutterLoss = NumberOr(node, "clutter_loss", 0);
        return storey;
    }

    /// \return the numbers of a list of rows, each of which must have that many
    static std::vector<double> ReadRows(const JsonNode& node, std::size_t columns)
    {
        std::vector<double> values;
        for (std::size_t i = 0; i < node.GetSize(); ++i)
        {
            const JsonNode row = node.GetItem(i);
            if (row.GetSize() != columns)
            {
                row.Fail("has " + std::to_string(row.GetSize()) +
                         " values, but the grid's first row has " + std::to_string(columns));
            }
            for (std::size_t j = 0; j < columns; ++j)
            {
                values.push_back(row.GetItem(j).GetNumber());
            }
        }
        return values;
    }

    SurveyCorrection::Grid ReadGrid(const JsonNode& node)
    {
        SurveyCorrection::Grid grid;
        grid.name = Open(node, "grid");
        grid.origin = ReadPoint(node.Get("origin"));
        grid.z = ReadLength(node.Get("z"));
        grid.step = ReadLength(node.Get("step"));
        const JsonNode gains = node.Get("gain_db");
        grid.columns = gains.GetSize() > 0 ? gains.GetItem(0).GetSize() : 0;
        grid.gains = ReadRows(gains, grid.columns);
        grid.deviations = ReadRows(node.Get("deviation_db"), grid.columns);
        return grid;
    }

    SurveyCorrection::Station ReadStation(const JsonNode& node)
    {
        const std::string name = Open(node, "station");
        const JsonNode at = node.Get("position");
        if (at.GetSize() != 3)
        {
            at.Fail("a position is three numbers, [x, y, z], not " + std::to_string(at.GetSize()));
        }
        return {name,
                {ReadLength(at.GetItem(0)), ReadLength(at.GetItem(1)), ReadLength(at.GetItem(2))},
                node.Get("frequency").GetNumber(),
                ReadList(node.Get("grids"), &Reader::ReadGrid)};
    }

    SurveyCorrection ReadCorrection(const JsonNode& node)
    {
        const auto fingerprint = node.Find("plan_fingerprint");
        return {Open(node, "correction"),
                node.Get("deviation_db").GetNumber(),
                ReadList(node.Get("stations"), &Reader::ReadStation),
                fingerprint ? fingerprint->GetText() : ""};
    }

    Warn m_warn;
    FloorPlan m_plan;
    double m_unit{1e4}; //!< in tenths of a millimetre, of which every unit is a whole number
    std::map<std::pair<std::string, double>, std::string> m_generated; //!< inline layers' names
};

FloorPlan
Read(const std::string& path, const Warn& warn)
{
    const std::string text = ReadTextFile(FindPlan(path), warn);
    const Warn warnWithPath = [&](const std::string& warning) { warn(path + ": " + warning); };
    try
    {
        FloorPlan plan = FinishFloorPlan(Reader(warnWithPath).Read(JsonNode(text)), warnWithPath);
        if (WasEditedAfterCalibration(plan))
        {
            warnWithPath(EDITED_AFTER_CALIBRATION);
            auto correction = std::make_shared<SurveyCorrection>(*plan.correction);
            correction->isKnownStale = true;
            plan.correction = std::move(correction);
        }
        return plan;
    }
    catch (const IndoorChannelError& error)
    {
        throw IndoorChannelError(path + ": " + error.what());
    }
}

} // namespace

FloorPlan
ReadFloorPlan(const std::string& path)
{
    // A generated file may repeat one slip on every wall.
    constexpr std::size_t shown = 100;
    std::size_t count = 0;
    FloorPlan plan = Read(path, [&](const std::string& warning) {
        if (++count <= shown)
        {
            PrintWarning(warning);
        }
    });
    if (count > shown)
    {
        PrintWarning(path + ": and " + std::to_string(count - shown) + " more warnings");
    }
    return plan;
}

FloorPlan
ReadFloorPlan(const std::string& path, std::vector<std::string>& warnings)
{
    return Read(path, [&](const std::string& warning) { warnings.push_back(warning); });
}

} // namespace ns3
