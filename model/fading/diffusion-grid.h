// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_DIFFUSION_GRID_H
#define INDOOR_CHANNEL_DIFFUSION_GRID_H

#include "../raytracing/geometry/plan-shapes.h"

#include <Eigen/Geometry>
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// \return the box round a storey's walls, its objects and its outline; empty without the first two
Eigen::AlignedBox2d GetBuiltExtent(const FloorPlan::Storey& storey);

/// The nodes on which the diffuse field is solved: one square lattice, repeated on each level.
class DiffusionGrid
{
  public:
    /// A wall, or a side of an object.
    struct Partition
    {
        tracer::Vec2 from;
        tracer::Vec2 tangent; //!< unit vector
        double length;        //!< m
        double floor;         //!< z
        double bottom;        //!< z
        double top;           //!< z
        const std::string* construction;
        const std::vector<FloorPlan::Patch>* patches; //!< null for an object
        bool opaque;                                  //!< outside its patches

        /// \return m to the left of its line
        double GetOffset(const tracer::Vec2& point) const
        {
            return tracer::Cross(tangent, point - from);
        }

        /// \return where the segment crosses it, in m from its start
        std::optional<double> Cross(const tracer::Vec2& a, const tracer::Vec2& b) const;

        /// \return the name of the construction there, or null if there is none
        const std::string* GetConstruction(double along, double z) const;
    };

    /// An object that holds metal, and so lets nothing in.
    struct Cage
    {
        const FloorPlan::Polygon* outline;
        double bottom; //!< z
        double top;    //!< z
    };

    /// What may touch the square between four nodes.
    struct Square
    {
        std::vector<int> partitions; //!< in the plan's order
        std::vector<int> cages;
    };

    /// The storeys at about one elevation.
    struct Level
    {
        double bottom; //!< z
        double top;    //!< z
        std::vector<Partition> partitions{};
        std::vector<Cage> cages{};
        std::vector<Square> squares{}; //!< by the node at their low corner

        /// \return a z above all its floors, and below its ceilings
        double GetWaist() const;
    };

    /// How a position takes its value from the nodes round it.
    struct Stencil
    {
        int level;
        int square;
        int side;                     //!< 1 above the level, -1 below it, else 0
        std::array<float, 4> weights; //!< by corner; they sum to 1, or to 0 where nothing gets in
        double distance;              //!< m outside the grid
    };

    /// \param plan must outlive the grid
    explicit DiffusionGrid(const FloorPlan& plan);

    /// \return the levels, lowest first; none if the plan has no wall and no object
    const std::vector<Level>& GetLevels() const
    {
        return m_levels;
    }

    /// \return m
    double GetSpacing() const
    {
        return m_spacing;
    }

    /// \return the nodes along x, which vary fastest, and along y
    const std::array<int, 2>& GetSize() const
    {
        return m_size;
    }

    tracer::Vec2 GetPosition(int node) const
    {
        const int row = node / m_size[0];
        return m_origin + m_spacing * tracer::Vec2(node % m_size[0], row);
    }

    /// \param corner from 0 to 3
    int GetNode(int square, int corner) const
    {
        return square + corner % 2 + corner / 2 * m_size[0];
    }

    /// \return bilinear weights, but none for a node behind a wall while another is in sight
    Stencil Locate(const tracer::Vec3& position) const;

  private:
    void AddStorey(const FloorPlan& plan, const FloorPlan::Storey& storey, Level& level) const;
    void AddPartition(const Partition& partition, Level& level) const;
    std::vector<int> FindSquares(const Eigen::AlignedBox2d& box) const;
    void HideCorners(const tracer::Vec3& position, Stencil& stencil) const;

    tracer::Vec2 m_origin{0, 0};
    double m_spacing{1};
    std::array<int, 2> m_size{};
    std::vector<Level> m_levels;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_DIFFUSION_GRID_H
