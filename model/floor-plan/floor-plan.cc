// SPDX-License-Identifier: GPL-2.0-only

#include "floor-plan.h"

#include "built-in-materials.h"
#include "floor-plan-check.h"

#include <cmath>

namespace ns3
{

std::complex<double>
FloorPlan::Material::GetPermittivity(double frequency) const
{
    constexpr double vacuumPermittivity = 8.8541878128e-12; // F/m
    const double sigma = conductivity * std::pow(frequency / 1e9, conductivityExponent);
    return {permittivity, -permittivityLoss - sigma / (2 * M_PI * frequency * vacuumPermittivity)};
}

std::optional<FloorPlan::Material>
FloorPlan::FindMaterial(const std::string& material) const
{
    for (const auto* table : {&materials, &indoorchannel::GetBuiltInMaterials()})
    {
        if (const auto found = table->find(material); found != table->end())
        {
            return found->second;
        }
    }
    return std::nullopt;
}

void
FloorPlan::Check() const
{
    indoorchannel::CheckFloorPlan(*this, [](const std::string&) {});
}

} // namespace ns3
