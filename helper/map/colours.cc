// SPDX-License-Identifier: GPL-2.0-only

#include "colours.h"

#include "../../model/internal/text.h"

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

/// \return the colour that drawings give the construction's outer material, or ""
std::string
GetCustomaryColour(const FloorPlan& plan, const FloorPlan::Layer& outer)
{
    if (plan.FindMaterial(outer.material).value_or(FloorPlan::Material{}).perfectConductor)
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
        if (ToLower(outer.material).find(word) != std::string::npos)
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
    // Slabs are not drawn, so they must not take a colour from a wall of the same material.
    std::map<std::string, std::string> colours;
    for (const auto& storey : plan.storeys)
    {
        for (const auto& wall : storey.walls)
        {
            colours[wall.construction];
            for (const auto& patch : wall.patches)
            {
                colours[patch.construction];
            }
        }
        for (const auto& object : storey.objects)
        {
            colours[object.construction];
        }
    }
    colours.erase(FloorPlan::OPENING);

    std::set<std::string> taken{""};
    std::size_t others = 1;
    for (auto& [name, colour] : colours)
    {
        colour = GetCustomaryColour(plan, plan.constructions.at(name).front());
        if (!taken.insert(colour).second)
        {
            colour = GetHue(others++, 105, 90);
        }
    }
    colours[FloorPlan::OPENING] = "#ffffff";
    return colours;
}

} // namespace ns3::indoorchannel
