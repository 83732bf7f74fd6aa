// SPDX-License-Identifier: GPL-2.0-only

#include "catalogue.h"

#include <algorithm>

namespace ns3::tracer
{
namespace
{

bool
IsAir(const FloorPlan::Material& material)
{
    return !material.perfectConductor && material.permittivity == 1 &&
           material.permittivityLoss == 0 && material.conductivity == 0;
}

bool
IsSameLayer(const FloorPlan::Layer& a, const FloorPlan::Layer& b)
{
    return a.material == b.material && a.thickness == b.thickness;
}

} // namespace

Catalogue::Catalogue(const FloorPlan& plan)
{
    for (const auto& storey : plan.storeys)
    {
        Add(plan, storey.floor, SLAB);
        Add(plan, storey.ceiling, SLAB);
        for (const auto& wall : storey.walls)
        {
            Add(plan, wall.construction, SHEET);
            for (const auto& patch : wall.patches)
            {
                Add(plan, patch.construction, SHEET);
            }
        }
        for (const auto& object : storey.objects)
        {
            Add(plan, object.construction, SHEET);
        }
    }
}

SurfaceId
Catalogue::Find(const std::string& construction, Use use) const
{
    return m_ids.at({construction, use});
}

double
Catalogue::GetThickness(SurfaceId id) const
{
    double thickness = 0;
    for (const auto& layer : m_entries[id].layers)
    {
        thickness += layer.thickness;
    }
    return thickness;
}

void
Catalogue::Add(const FloorPlan& plan, const std::string& construction, Use use)
{
    const auto [known, isNew] = m_ids.try_emplace({construction, use}, OPEN);
    if (!isNew || construction.empty() || construction == FloorPlan::OPENING)
    {
        return;
    }
    Entry entry{plan.constructions.at(construction), use, false, OPEN};
    bool onlyAir = true;
    for (const auto& layer : entry.layers)
    {
        const auto material = plan.FindMaterial(layer.material).value();
        entry.opaque = entry.opaque || material.perfectConductor;
        onlyAir = onlyAir && IsAir(material);
    }
    if (onlyAir)
    {
        return;
    }
    const SurfaceId front = Intern(entry);
    std::reverse(entry.layers.begin(), entry.layers.end());
    const SurfaceId back = Intern(entry);
    m_entries[front].reversed = back;
    m_entries[back].reversed = front;
    known->second = front;
}

SurfaceId
Catalogue::Intern(const Entry& entry)
{
    const auto same = std::find_if(m_entries.begin(), m_entries.end(), [&](const Entry& other) {
        return other.use == entry.use && std::equal(other.layers.begin(),
                                                    other.layers.end(),
                                                    entry.layers.begin(),
                                                    entry.layers.end(),
                                                    IsSameLayer);
    });
    const auto id = static_cast<SurfaceId>(same - m_entries.begin());
    if (same == m_entries.end())
    {
        m_entries.push_back(entry);
    }
    return id;
}

} // namespace ns3::tracer
