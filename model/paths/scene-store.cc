// SPDX-License-Identifier: GPL-2.0-only

#include "scene-store.h"

#include "../support/text-file.h"

namespace ns3::indoorchannel
{

SceneStore::SceneStore(const Doors& doors,
                       std::size_t mostCells,
                       std::size_t budget,
                       double wallPassage)
    : m_doors(doors),
      m_fittings(tracer::GetFittings(*doors.GetPlan(), 1 - wallPassage)),
      m_building(doors.GetPlan(), mostCells, m_fittings.extinction),
      m_wallPassage(wallPassage),
      m_materials(budget),
      m_sites(budget),
      m_scenes(budget) // the three hold the same objects, so they share the budget
{
}

SceneStore::Found
SceneStore::Find(const Link& link, bool whole)
{
    tracer::Section section;
    if (!whole && m_building.GetPlan().storeys.size() > 1)
    {
        section = m_building.FindSection(*GetSurfaces(link.frequency),
                                         link.upper.position,
                                         link.lower.position);
    }
    const auto key = MakeKey(link.frequency, section.lowSlab, section.highSlab);
    auto scene = m_scenes.Get(key, [&] {
        auto site = m_sites.Get(MakeKey(section.lowSlab, section.highSlab),
                                [&] { return tracer::Site(m_building, section); });
        return tracer::Scene(m_building, site, GetSurfaces(link.frequency), link.frequency);
    });
    return {std::move(scene), KeyHash()(key)};
}

std::shared_ptr<const tracer::Surfaces>
SceneStore::GetSurfaces(double frequency)
{
    const auto materials = m_materials.Get(MakeKey(frequency), [&] {
        WarnOfExtrapolation(frequency);
        Materials made{MakeSurfaces(m_building.GetPlan(),
                                    m_building.GetCatalogue(),
                                    frequency,
                                    m_wallPassage,
                                    m_fittings.relief)};
        m_doors.SetAjar(m_building.GetCatalogue(), made.surfaces);
        return made;
    });
    return {materials, &materials->surfaces};
}

void
SceneStore::WarnOfExtrapolation(double frequency)
{
    const std::lock_guard lock(m_warning);
    for (const auto& entry : m_building.GetCatalogue().GetEntries())
    {
        for (const auto& layer : entry.layers)
        {
            const auto material = m_building.GetPlan().FindMaterial(layer.material).value();
            if ((frequency < material.minFrequency || frequency > material.maxFrequency) &&
                m_warned.insert(layer.material).second)
            {
                PrintWarning("the material " + Quote(layer.material) + " is known from " +
                             FormatNumber(material.minFrequency / 1e9) + " to " +
                             FormatNumber(material.maxFrequency / 1e9) +
                             " GHz, and is extrapolated to " + FormatNumber(frequency / 1e9) +
                             " GHz");
            }
        }
    }
}

} // namespace ns3::indoorchannel
