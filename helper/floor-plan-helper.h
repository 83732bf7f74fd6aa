// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_HELPER_H
#define FLOOR_PLAN_HELPER_H

#include "ns3/floor-plan.h"

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Builds a floor plan in C++, in metres. Calls chain. Walls, objects and zones go to the storey
 * that was added last, and heights count from its floor. Mistakes throw IndoorChannelError, most
 * of them from Create. What has no method here is set on the FloorPlan, which is plain data.
 */
class FloorPlanHelper
{
  public:
    /// \param name the plan's; free text
    explicit FloorPlanHelper(const std::string& name = "");

    /**
     * \param name a new one; it may hide a built-in material
     * \param material such as `{permittivity, permittivityLoss, conductivity}`
     * \return this helper
     */
    FloorPlanHelper& AddMaterial(const std::string& name, const FloorPlan::Material& material);

    /**
     * \param name a new one
     * \param layers each `{material, thickness}`
     * \return this helper
     */
    FloorPlanHelper& AddConstruction(const std::string& name,
                                     const FloorPlan::Construction& layers);

    /**
     * \param elevation z of the floor's top face
     * \param height clear height above it
     * \param floor a construction, or "" for none
     * \param ceiling likewise
     * \param outline bounds the two slabs; without it they are unbounded
     * \return this helper
     */
    FloorPlanHelper& AddStorey(double elevation,
                               double height,
                               const std::string& floor = "",
                               const std::string& ceiling = "",
                               const FloorPlan::Polygon& outline = {});

    /**
     * \param from one end of the centre line
     * \param to the other
     * \param construction what it is made of
     * \param bottom where it starts
     * \param top where it ends; by default at the storey's height
     * \return this helper
     */
    FloorPlanHelper& AddWall(const FloorPlan::Point& from,
                             const FloorPlan::Point& to,
                             const std::string& construction,
                             double bottom = 0,
                             std::optional<double> top = {});

    /**
     * \param outline each side becomes a wall of full height; the last closes it
     * \param construction what they are made of
     * \return this helper
     */
    FloorPlanHelper& AddRoom(const FloorPlan::Polygon& outline, const std::string& construction);

    /**
     * Puts a door, window or hole in the wall that was added last.
     *
     * \param start distance from the wall's first end
     * \param width along the wall
     * \param construction what it is made of, or FloorPlan::OPENING
     * \param bottom by default the wall's
     * \param top by default the wall's
     * \return this helper
     */
    FloorPlanHelper& AddPatch(double start,
                              double width,
                              const std::string& construction,
                              std::optional<double> bottom = {},
                              std::optional<double> top = {});

    /**
     * \param outline the footprint of a cabinet or pillar
     * \param construction what its sides are made of
     * \param bottom where it starts
     * \param top where it ends; by default at the storey's height
     * \return this helper
     */
    FloorPlanHelper& AddObject(const FloorPlan::Polygon& outline,
                               const std::string& construction,
                               double bottom = 0,
                               std::optional<double> top = {});

    /**
     * \param outline the zone's footprint
     * \param r the scattering factor in it
     * \return this helper
     */
    FloorPlanHelper& AddZone(const FloorPlan::Polygon& outline, double r);

    /**
     * \param loss dB per metre of path within the storey
     * \return this helper
     */
    FloorPlanHelper& SetClutterLoss(double loss);

    /// \return the plan, checked; warnings are printed on the error stream
    FloorPlan Create() const;

  private:
    /// \return the storey that was added last
    FloorPlan::Storey& GetStorey();

    FloorPlan m_plan; //!< so far
};

} // namespace ns3

#endif // FLOOR_PLAN_HELPER_H
