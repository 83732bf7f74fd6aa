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
        {"plan",
         {"$schema",
          "format",
          "name",
          "units",
          "materials",
          "constructions",
          "storeys",
          "fittings",
          "survey_correction"}},
        {"material",
         {"name",
          "permittivity",
          "permittivity_loss",
          "conductivity",
          "conductivity_exponent",
          "min_frequency",
          "max_frequency",
          "perfect_conductor"}},
        {"layer", {"name", "material", "thickness", "loss_db", "frequency"}},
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
          "loss_db",
          "frequency",
          "bottom",
          "top",
          "patches"}},
        {"patch",
         {"name",
          "door",
          "start",
          "width",
          "construction",
          "material",
          "thickness",
          "loss_db",
          "frequency",
          "bottom",
          "top"}},
        {"object",
         {"name",
          "outline",
          "construction",
          "material",
          "thickness",
          "loss_db",
          "frequency",
          "bottom",
          "top"}},
        {"zone", {"name", "outline", "r", "clutter"}},
        {"correction", {"name", "deviation_db", "plan_fingerprint", "stations"}},
        {"station", {"name", "position", "frequency", "grids"}},
        {"grid", {"name", "origin", "z", "step", "gain_db", "deviation_db"}},
    };
    return keys;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FLOOR_PLAN_KEYS_H
