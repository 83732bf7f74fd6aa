// SPDX-License-Identifier: GPL-2.0-only

#include "../support/json-node.h"
#include "../support/text-file.h"
#include "calibrated-plan.h"
#include "floor-plan-file.h"
#include "layer-of-loss.h"
#include "survey-correction.h"

#include <cmath>
#include <set>

namespace ns3
{

using namespace indoorchannel;

namespace
{

/// How a list or object is laid out: on one line, or else a line for each entry at this depth.
constexpr int ONE_LINE = -1;

std::string
Enclose(char open, const std::vector<std::string>& entries, char close, int depth)
{
    const std::string margin = depth == ONE_LINE ? "" : "\n" + std::string(depth * 2UL, ' ');
    std::string text(1, open);
    for (const auto& entry : entries)
    {
        const bool first = text.size() == 1;
        text += first ? "" : ",";
        text += depth != ONE_LINE ? margin + "  " : first ? "" : " ";
        text += entry;
    }
    return text + margin + close;
}

/// An object's members in the order given, so that the file reads as one typed by hand.
class Members
{
  public:
    explicit Members(const std::string& name = "")
    {
        Text("name", name);
    }

    /// Adds JSON, unless it is empty.
    Members& Json(const std::string& key, const std::string& json)
    {
        if (!json.empty())
        {
            m_entries.push_back(ToJson(key) + ": " + json);
        }
        return *this;
    }

    /// Adds text, unless it is empty.
    Members& Text(const std::string& key, const std::string& text)
    {
        return Json(key, text.empty() ? "" : ToJson(text));
    }

    /// Adds a number, unless it is absent or the default.
    Members& Number(const std::string& key,
                    std::optional<double> value,
                    std::optional<double> fallback = std::nullopt)
    {
        return Json(key, value && value != fallback ? FormatExactly(*value) : "");
    }

    /// \return the object, or "" if it has no members
    std::string Close(int depth = ONE_LINE) const
    {
        return m_entries.empty() ? "" : Enclose('{', m_entries, '}', depth);
    }

  private:
    std::vector<std::string> m_entries;
};

/// \return the list, or "" if it has no items
template <typename Item>
std::string
List(const std::vector<Item>& items, std::string (*describe)(const Item&), int depth = ONE_LINE)
{
    std::vector<std::string> entries;
    entries.reserve(items.size());
    for (const auto& item : items)
    {
        entries.push_back(describe(item));
    }
    return entries.empty() ? "" : Enclose('[', entries, ']', depth);
}

std::string
Describe(const FloorPlan::Point& point)
{
    return Enclose('[', {FormatExactly(point.x), FormatExactly(point.y)}, ']', ONE_LINE);
}

std::string
Describe(const FloorPlan::Material& material)
{
    if (material.perfectConductor)
    {
        return Members(material.name).Json("perfect_conductor", "true").Close();
    }
    return Members(material.name)
        .Number("permittivity", material.permittivity)
        .Number("permittivity_loss", material.permittivityLoss, 0)
        .Number("conductivity", material.conductivity, 0)
        .Number("conductivity_exponent", material.conductivityExponent, 0)
        .Number("min_frequency", material.minFrequency, 0)
        .Number("max_frequency", material.maxFrequency, HUGE_VAL)
        .Close();
}

std::string
Describe(const FloorPlan::Layer& layer)
{
    if (layer.lossFrequency > 0)
    {
        return Members(layer.name)
            .Number("loss_db", layer.lossDb)
            .Number("frequency", layer.lossFrequency)
            .Number("thickness", layer.thickness)
            .Close();
    }
    return Members(layer.name)
        .Json("material", ToJson(layer.material))
        .Number("thickness", layer.thickness)
        .Close();
}

std::string
Describe(const FloorPlan::Patch& patch)
{
    return Members(patch.name)
        .Number("start", patch.start)
        .Number("width", patch.width)
        .Text("construction", patch.construction)
        .Number("bottom", patch.bottom)
        .Number("top", patch.top)
        .Text("door", patch.door)
        .Close();
}

std::string
Describe(const FloorPlan::Wall& wall)
{
    return Members(wall.name)
        .Json("from", Describe(wall.from))
        .Json("to", Describe(wall.to))
        .Text("construction", wall.construction)
        .Number("bottom", wall.bottom, 0)
        .Number("top", wall.top)
        .Json("patches", List(wall.patches, Describe, 4))
        .Close();
}

std::string
Describe(const FloorPlan::Object& object)
{
    return Members(object.name)
        .Json("outline", List(object.outline, Describe))
        .Text("construction", object.construction)
        .Number("bottom", object.bottom, 0)
        .Number("top", object.top)
        .Close();
}

std::string
Describe(const FloorPlan::Zone& zone)
{
    return Members(zone.name)
        .Json("outline", List(zone.outline, Describe))
        .Number("r", zone.r)
        .Close();
}

std::string
Describe(const FloorPlan::Storey& storey)
{
    return Members(storey.name)
        .Number("elevation", storey.elevation, 0)
        .Number("height", storey.height)
        .Text("floor", storey.floor)
        .Text("ceiling", storey.ceiling)
        .Number("clutter_loss", storey.clutterLoss, 0)
        .Json("outline", List(storey.outline, Describe))
        .Json("walls", List(storey.walls, Describe, 3))
        .Json("objects", List(storey.objects, Describe, 3))
        .Json("zones", List(storey.zones, Describe, 3))
        .Close(2);
}

std::string
DescribeRows(const std::vector<double>& values, std::size_t columns)
{
    std::vector<std::string> rows;
    std::vector<std::string> row;
    for (const double value : values)
    {
        row.push_back(FormatExactly(value));
        if (row.size() == columns)
        {
            rows.push_back("[" + Join(row, ",") + "]");
            row.clear();
        }
    }
    return Enclose('[', rows, ']', 6);
}

std::string
Describe(const SurveyCorrection::Grid& grid)
{
    return Members(grid.name)
        .Json("origin", Describe(grid.origin))
        .Number("z", grid.z)
        .Number("step", grid.step)
        .Json("gain_db", DescribeRows(grid.gains, grid.columns))
        .Json("deviation_db", DescribeRows(grid.deviations, grid.columns))
        .Close(5);
}

std::string
Describe(const SurveyCorrection::Station& station)
{
    const auto& [x, y, z] = station.position;
    return Members(station.name)
        .Json("position",
              Enclose('[', {FormatExactly(x), FormatExactly(y), FormatExactly(z)}, ']', ONE_LINE))
        .Number("frequency", station.frequency)
        .Json("grids", station.grids.empty() ? "[]" : List(station.grids, Describe, 4))
        .Close(3);
}

std::string
Describe(const SurveyCorrection& correction)
{
    const auto& stations = correction.stations;
    return Members(correction.name)
        .Number("deviation_db", correction.deviation)
        .Text("plan_fingerprint", correction.fingerprint)
        .Json("stations", stations.empty() ? "[]" : List(stations, Describe, 2))
        .Close(1);
}

/// \return the plan without what reading makes again from a layer's loss, and without stale losses
FloorPlan
WithoutEquivalents(FloorPlan plan)
{
    std::set<std::string> derived;
    std::set<std::string> named;
    for (auto& construction : plan.constructions)
    {
        for (auto& layer : construction.second)
        {
            layer.lossFrequency = IsGivenByLoss(plan, layer) ? layer.lossFrequency : 0;
            (layer.lossFrequency > 0 ? derived : named).insert(layer.material);
        }
    }
    for (const auto& material : derived)
    {
        if (named.count(material) == 0)
        {
            plan.materials.erase(material);
        }
    }
    return plan;
}

} // namespace

void
WriteFloorPlan(const FloorPlan& plan, const std::string& path)
{
    plan.Check();
    const FloorPlan written = WithoutEquivalents(plan);
    Members materials;
    for (const auto& [name, material] : written.materials)
    {
        materials.Json(name, Describe(material));
    }
    Members constructions;
    for (const auto& [name, layers] : written.constructions)
    {
        constructions.Json(name, List(layers, Describe));
    }
    const std::string text =
        Members()
            .Number("format", 1)
            .Text("name", plan.name)
            .Number("fittings", plan.fittings, LooksCalibrated(written) ? NAN : 1)
            .Json("materials", materials.Close(1))
            .Json("constructions", constructions.Close(1))
            .Json("storeys", List(plan.storeys, Describe, 1))
            .Json("survey_correction", plan.correction ? Describe(*plan.correction) : "")
            .Close(0);
    WriteTextFiles({{path, text + "\n"}});
}

} // namespace ns3
