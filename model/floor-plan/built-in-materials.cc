// SPDX-License-Identifier: GPL-2.0-only

#include "built-in-materials.h"

namespace ns3::indoorchannel
{

namespace
{

/// ITU-R P.2040-3, Table 3: the permittivity is a, and the conductivity c (f / 1 GHz)^d.
FloorPlan::Material
Itu(double a, double c, double d, double minGhz, double maxGhz)
{
    return {a, 0, c, d, false, minGhz * 1e9, maxGhz * 1e9};
}

} // namespace

const std::map<std::string, FloorPlan::Material>&
GetBuiltInMaterials()
{
    static const std::map<std::string, FloorPlan::Material> materials{
        {"air", {1}},
        {"metal", {1, 0, 0, 0, true}},
        {"tarng-gypsum", {5, 0.062}},
        {"tarng-wood", {5, 0.062}},
        {"tarng-concrete", {7, 0.6}},
        {"tarng-glass", {2.4}},
        {"itu-concrete", Itu(5.24, 0.0462, 0.7822, 1, 100)},
        {"itu-brick", Itu(3.91, 0.0238, 0.16, 1, 40)},
        {"itu-plasterboard", Itu(2.73, 0.0085, 0.9395, 1, 100)},
        {"itu-wood", Itu(1.99, 0.0047, 1.0718, 0.001, 100)},
        {"itu-glass", Itu(6.31, 0.0036, 1.3394, 0.1, 100)},
        {"itu-ceiling-board", Itu(1.48, 0.0011, 1.075, 1, 100)},
        {"itu-chipboard", Itu(2.58, 0.0217, 0.78, 1, 100)},
        {"itu-plywood", Itu(2.71, 0.33, 0, 1, 40)},
        {"itu-marble", Itu(7.074, 0.0055, 0.9262, 1, 60)},
    };
    return materials;
}

} // namespace ns3::indoorchannel
