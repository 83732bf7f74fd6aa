// SPDX-License-Identifier: GPL-2.0-only

#include "colours.h"

#include "../../model/floor-plan/plan-extent.h"
#include "../../model/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

using Rgb = std::array<double, 3>;

std::string
ToHex(const Rgb& colour)
{
    constexpr std::string_view digits = "0123456789abcdef";
    std::string hex = "#";
    for (const double channel : colour)
    {
        const auto level = static_cast<std::size_t>(std::lround(channel));
        hex += {digits[level / 16], digits[level % 16]};
    }
    return hex;
}

/// Steps round the hues by the golden angle, which keeps any few in a row far apart.
std::string
GetHue(std::size_t index, double level, double swing)
{
    const double angle = 3.7 + 2.399963 * static_cast<double>(index);
    return ToHex({level + swing * std::cos(angle),
                  level + swing * std::cos(angle - 2 * M_PI / 3),
                  level + swing * std::cos(angle + 2 * M_PI / 3)});
}

/// \return the colour that drawings give the construction's main material, or ""
std::string
GetCustomaryColour(const FloorPlan& plan, const FloorPlan::Construction& layers)
{
    const auto& thickest =
        *std::max_element(layers.begin(), layers.end(), [](const auto& a, const auto& b) {
            return std::pair(a.material != "air", a.thickness) <
                   std::pair(b.material != "air", b.thickness);
        });
    if (plan.FindMaterial(thickest.material).value_or(FloorPlan::Material{}).perfectConductor)
    {
        return "#7b3294";
    }
    for (const auto& [word, colour] : {std::pair{"concrete", "#3d4451"},
                                       {"brick", "#b2432f"},
                                       {"plaster", "#8e9aab"},
                                       {"gypsum", "#8e9aab"},
                                       {"wood", "#e08a1e"},
                                       {"glass", "#3db5f0"}})
    {
        if (ToLower(thickest.material).find(word) != std::string::npos)
        {
            return colour;
        }
    }
    return "";
}

} // namespace

std::string
GetScaleColour(double fraction)
{
    // Viridis, by Nathaniel Smith, Stefan van der Walt and Eric Firing (CC0), at every tenth.
    constexpr std::array<Rgb, 11> stops{{{68, 1, 84},
                                         {72, 36, 117},
                                         {65, 68, 135},
                                         {53, 95, 141},
                                         {42, 120, 142},
                                         {33, 145, 140},
                                         {34, 168, 132},
                                         {68, 191, 112},
                                         {122, 209, 81},
                                         {189, 223, 38},
                                         {253, 231, 37}}};
    const double place = std::clamp(fraction, 0.0, 1.0) * (stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    Rgb colour = stops[below];
    for (std::size_t i = 0; i < colour.size(); ++i)
    {
        colour[i] += (place - static_cast<double>(below)) * (stops[below + 1][i] - colour[i]);
    }
    return ToHex(colour);
}

std::string
GetCategoryColour(std::size_t index)
{
    return GetHue(index, index % 2 == 0 ? 165 : 190, 62);
}

std::map<std::string, std::string>
GetConstructionColours(const FloorPlan& plan)
{
    // The construction of which most is drawn has the first claim to its material's colour.
    std::map<std::string, double> lengths;
    for (const auto& storey : plan.storeys)
    {
        for (const auto& wall : storey.walls)
        {
            lengths[wall.construction] += GetLength(wall);
            for (const auto& patch : wall.patches)
            {
                lengths[patch.construction] += patch.width;
            }
        }
        for (const auto& object : storey.objects)
        {
            lengths.try_emplace(object.construction, 0);
        }
    }
    lengths.erase(FloorPlan::OPENING);
    std::multimap<double, std::string, std::greater<>> longestFirst;
    for (const auto& [name, length] : lengths)
    {
        longestFirst.emplace(length, name);
    }

    std::map<std::string, std::string> colours;
    std::set<std::string> taken{""};
    std::size_t others = 1;
    for (const auto& [length, name] : longestFirst)
    {
        const std::string colour = GetCustomaryColour(plan, plan.constructions.at(name));
        colours[name] = taken.insert(colour).second ? colour : GetHue(others++, 110, 65);
    }
    colours[FloorPlan::OPENING] = "#ffffff";
    return colours;
}

} // namespace ns3::indoorchannel
