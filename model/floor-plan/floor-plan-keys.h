// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FLOOR_PLAN_KEYS_H
#define INDOOR_CHANNEL_FLOOR_PLAN_KEYS_H

#include <map>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// The keys of each kind of object in a floor description. A test holds the JSON Schema to them.
inline const std::map<std::string, std::vector<std::string>>&
GetFloorPlanKeys()
{
    static const std::map<std::string, std::vector<std::string>> keys{
        {"plan", {"$schema", "format", "name", "units", "materials", "constructions", "storeys"}},
        {"material",
         {"name",
          "permittivity",
          "permittivity_loss",
          "conductivity",
          "conductivity_exponent",
          "min_frequency",
          "max_frequency",
          "perfect_conductor"}},
        {"layer", {"name", "material", "thickness"}},
        {"storey",
         {"name",
          "elevation",
          "height",
          "floor",
          "ceiling",
          "outline",
          "walls",
          "objects",
          "zones",
          "clutter_loss"}},
        {"wall",
         {"name",
          "from",
          "to",
          "construction",
          "material",
          "thickness",
          "bottom",
          "top",
          "patches"}},
        {"patch",
         {"name", "start", "width", "construction", "material", "thickness", "bottom", "top"}},
        {"object", {"name", "outline", "construction", "material", "thickness", "bottom", "top"}},
        {"zone", {"name", "outline", "r", "clutter"}},
    };
    return keys;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FLOOR_PLAN_KEYS_H
