// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_CATALOGUE_H
#define INDOOR_CHANNEL_TRACER_CATALOGUE_H

#include "../../floor-plan/floor-plan.h"

#include <map>
#include <string>
#include <vector>

namespace ns3::tracer
{

/// A construction as seen from one side. Equal layers have equal ids, whatever their names.
using SurfaceId = int;
constexpr SurfaceId OPEN = -1; //!< nothing, or nothing but air

/// The distinct surfaces that a plan uses.
class Catalogue
{
  public:
    /// Where a reflection is taken to happen.
    enum Use
    {
        SHEET, //!< on the centre line, as for walls
        SLAB,  //!< on the face that is hit
    };

    struct Entry
    {
        FloorPlan::Construction layers; //!< the first one faces the viewer
        Use use;
        bool opaque; //!< holds a perfect conductor
        SurfaceId reversed;
    };

    explicit Catalogue(const FloorPlan& plan);

    /// \return the construction as seen from its first layer
    SurfaceId Find(const std::string& construction, Use use) const;

    /// \return the surface as seen from the other side
    SurfaceId Reverse(SurfaceId id) const
    {
        return id == OPEN ? OPEN : m_entries[id].reversed;
    }

    bool IsOpaque(SurfaceId id) const
    {
        return id != OPEN && m_entries[id].opaque;
    }

    /// \return m
    double GetThickness(SurfaceId id) const;

    const std::vector<Entry>& GetEntries() const
    {
        return m_entries;
    }

  private:
    void Add(const FloorPlan& plan, const std::string& construction, Use use);
    SurfaceId Intern(const Entry& entry);

    std::vector<Entry> m_entries;
    std::map<std::pair<std::string, Use>, SurfaceId> m_ids;
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_CATALOGUE_H
