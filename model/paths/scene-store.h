// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCENE_STORE_H
#define INDOOR_CHANNEL_SCENE_STORE_H

#include "../cache/lru-cache.h"
#include "../raytracing/em/fittings.h"
#include "../raytracing/search/scene.h"
#include "doors.h"
#include "link.h"

#include <set>

namespace ns3::indoorchannel
{

/// Prepares a building for each frequency and section on first use. Threads may share it.
class SceneStore
{
  public:
    /// A scene, and a number that is the same whenever the scene is.
    struct Found
    {
        std::shared_ptr<const tracer::Scene> scene;
        uint64_t id;
    };

    /// \param wallPassage as for MakeSurfaces; what walls scatter also sets the plan's fittings
    /// \param doors with the plan; they must outlive this
    SceneStore(const Doors& doors, std::size_t mostCells, std::size_t budget, double wallPassage);

    /// \param whole whether to leave out no storey, however many slabs lie between
    Found Find(const Link& link, bool whole);

  private:
    struct Materials
    {
        tracer::Surfaces surfaces;

        std::size_t GetBytes() const
        {
            return tracer::GetBytes(surfaces);
        }
    };

    std::shared_ptr<const tracer::Surfaces> GetSurfaces(double frequency);
    void WarnOfExtrapolation(double frequency);

    const Doors& m_doors;
    tracer::Fittings m_fittings;
    tracer::Building m_building;
    double m_wallPassage;
    LruCache<1, Materials> m_materials;
    LruCache<2, tracer::Site> m_sites;
    LruCache<3, tracer::Scene> m_scenes;
    std::mutex m_warning;
    std::set<std::string> m_warned; //!< materials
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCENE_STORE_H
