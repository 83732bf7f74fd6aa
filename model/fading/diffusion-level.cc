// SPDX-License-Identifier: GPL-2.0-only

// With u the energy density times c, the flux is -(l / 3) grad u for a mean free path l, and u / 4
// falls on each square metre of a surface. Both are as in the diffusion model of room acoustics
// (Valeau, Picaut and Hodgson, J. Acoust. Soc. Am. 119, 2006). Conductances and losses are in m^2.

#include "diffusion-level.h"

#include "clutter.h"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <limits>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;

constexpr int HEIGHT_SAMPLES = 9;
constexpr int WIDTH_SAMPLES = 3;
constexpr double SAME_WALL = 0.005; // m between partitions that are parts of one
constexpr double WEAKEST = 1e-30;   // W/m^2; single precision ends soon below

/// A partition between two neighbouring nodes.
struct Crossing
{
    const DiffusionGrid::Partition* partition;
    double along;    //!< m from its start
    double distance; //!< m from the first node
    bool fromLeft;
};

std::vector<Crossing>
FindCrossings(const DiffusionGrid::Level& level, int square, const Vec2& a, const Vec2& b)
{
    std::vector<Crossing> crossings;
    for (const int index : level.squares[square].partitions)
    {
        const auto& partition = level.partitions[index];
        if (const auto along = partition.Cross(a, b))
        {
            crossings.push_back({&partition,
                                 *along,
                                 (partition.from + partition.tangent * *along - a).norm(),
                                 partition.GetOffset(a) > 0});
        }
    }
    return crossings;
}

/**
 * \param parts that lie in one place; where they overlap, the first wins
 * \param width m, of the stretch that the crossing stands for
 * \return their mean over it and over the level's height, the first face towards the first node
 */
DiffuseSurface
Average(const std::vector<Crossing>& parts,
        const DiffusionGrid::Level& level,
        double width,
        DiffuseSurfaces& surfaces)
{
    constexpr int SAMPLES = HEIGHT_SAMPLES * WIDTH_SAMPLES;
    DiffuseSurface mean{{}, 0};
    for (int i = 0; i < SAMPLES; ++i)
    {
        const double z = level.bottom + (level.top - level.bottom) * (i + 0.5) / SAMPLES;
        const double shift = ((i % WIDTH_SAMPLES + 0.5) / WIDTH_SAMPLES - 0.5) * width;
        DiffuseSurface sample;
        for (const auto& [partition, along, distance, fromLeft] : parts)
        {
            const double place = std::clamp(along + shift, 0.0, partition->length);
            if (const std::string* construction = partition->GetConstruction(place, z))
            {
                sample = surfaces.GetWall(*construction);
                if (!fromLeft)
                {
                    std::swap(sample.reflected[0], sample.reflected[1]);
                }
                break;
            }
        }
        mean = {{mean.reflected[0] + sample.reflected[0] / SAMPLES,
                 mean.reflected[1] + sample.reflected[1] / SAMPLES},
                mean.passed + sample.passed / SAMPLES};
    }
    return mean;
}

/// What lies between two neighbouring nodes.
struct Passage
{
    double conductance;
    std::array<double, 2> losses; //!< at each of them
};

Passage
FindPassage(const DiffusionGrid::Level& level,
            int square,
            const Vec2& a,
            const Vec2& b,
            DiffuseSurfaces& surfaces)
{
    const double height = level.top - level.bottom;
    double resistance = 3 / (MEAN_FREE_PATH * height);
    std::array<double, 2> losses{};
    std::vector<Crossing> crossings = FindCrossings(level, square, a, b);
    while (!crossings.empty())
    {
        const Crossing first = crossings[0];
        const auto same = std::stable_partition(crossings.begin(), crossings.end(), [&](auto& c) {
            return std::abs(c.distance - first.distance) > SAME_WALL;
        });
        // A slanted wall is met along both axes, and these widths add up to its length.
        const double width = std::abs(tracer::Cross(first.partition->tangent, b - a));
        const DiffuseSurface wall = Average({same, crossings.end()}, level, width, surfaces);
        crossings.erase(same, crossings.end());
        const double struck = width * height / 4;
        // In series with the air; a wall that passes all adds nothing.
        resistance += wall.passed > 0 ? (1 - wall.passed) / (wall.passed * struck)
                                      : std::numeric_limits<double>::infinity();
        losses = {losses[0] + wall.GetAbsorbed(0) * struck,
                  losses[1] + wall.GetAbsorbed(1) * struck};
    }
    return {1 / resistance, losses};
}

/// \return 1/m; the share of the power that a level's contents absorb on each metre
double
GetAbsorption(const FloorPlan& plan, const Vec2& point, double z)
{
    double absorption = 1 / (tracer::SPEED_OF_LIGHT * LONGEST_DECAY);
    for (const auto& storey : plan.storeys)
    {
        if (storey.clutterLoss > 0 && z >= storey.elevation &&
            z <= storey.elevation + storey.height &&
            (storey.outline.empty() || tracer::Covers(storey.outline, point)))
        {
            absorption += storey.clutterLoss * M_LN10 / 10;
        }
    }
    return absorption;
}

} // namespace

struct DiffusionLevel::Factors
{
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;
};

DiffusionLevel::DiffusionLevel(const FloorPlan& plan,
                               const DiffusionGrid& grid,
                               int level,
                               DiffuseSurfaces surfaces)
    : m_nodeArea(tracer::Square(grid.GetSpacing()))
{
    constexpr double FAR = std::numeric_limits<double>::max();
    const auto& levels = grid.GetLevels();
    const DiffusionGrid::Level& own = levels[level];
    const double below = level > 0 ? levels[level - 1].GetWaist() : -FAR;
    const double above = &own != &levels.back() ? levels[level + 1].GetWaist() : FAR;
    const double height = own.top - own.bottom;
    const auto& size = grid.GetSize();
    const int nodes = size[0] * size[1];

    std::vector<Eigen::Triplet<double>> terms; // of the lower triangle; those in one place add up
    for (int node = 0; node < nodes; ++node)
    {
        const Vec2 point = grid.GetPosition(node);
        const DiffuseSurface floor = surfaces.GetSlabs(point, below, own.GetWaist());
        const DiffuseSurface ceiling = surfaces.GetSlabs(point, own.GetWaist(), above);
        m_passedBelow.push_back(static_cast<float>(floor.passed));
        m_passedAbove.push_back(static_cast<float>(ceiling.passed));
        double loss = m_nodeArea * ((2 - floor.reflected[1] - ceiling.reflected[0]) / 4 +
                                    height * GetAbsorption(plan, point, own.GetWaist()));
        for (const int axis : {0, 1})
        {
            const int place = axis == 0 ? node % size[0] : node / size[0];
            if (place == 0 || place + 1 == size[axis])
            {
                loss += grid.GetSpacing() * height / 4; // nothing comes back over the grid's edge
            }
            if (place + 1 < size[axis])
            {
                const int next = grid.GetNode(node, axis + 1);
                const auto [conductance, losses] =
                    FindPassage(own, node, point, grid.GetPosition(next), surfaces);
                loss += conductance + losses[0];
                terms.emplace_back(next, next, conductance + losses[1]);
                terms.emplace_back(next, node, -conductance);
            }
        }
        terms.emplace_back(node, node, loss);
    }
    Eigen::SparseMatrix<double> matrix(nodes, nodes);
    matrix.setFromTriplets(terms.begin(), terms.end());
    auto factors = std::make_shared<Factors>();
    factors->solver.compute(matrix);
    m_factors = std::move(factors);

    // The energy that one watt at a node keeps on the level. The matrix is symmetric, so one
    // solution gives that for every node. In one room it is Sabine's 4 V / (c A).
    m_lifetimes =
        Solve(Eigen::VectorXd::Constant(nodes, m_nodeArea * height / tracer::SPEED_OF_LIGHT));
}

DiffusionLevel::Values
DiffusionLevel::Solve(const Eigen::VectorXd& watts) const
{
    const Eigen::VectorXd field = m_factors->solver.solve(watts);
    Values values(field.size());
    std::transform(field.data(), field.data() + field.size(), values.begin(), [](double value) {
        return value > WEAKEST ? static_cast<float>(value) : 0;
    });
    return values;
}

DiffusionLevel::Values
DiffusionLevel::Spread(int node) const
{
    return Solve(Eigen::VectorXd::Unit(static_cast<Eigen::Index>(m_passedAbove.size()), node));
}

DiffusionLevel::Values
DiffusionLevel::SpreadFromAbove(const Values& above) const
{
    Eigen::VectorXd watts(above.size());
    for (int node = 0; node < watts.size(); ++node)
    {
        watts[node] = m_nodeArea / 4 * m_passedAbove[node] * above[node];
    }
    return Solve(watts);
}

std::size_t
DiffusionLevel::GetBytes() const
{
    const auto terms = m_factors->solver.matrixL().nestedExpression().nonZeros();
    return static_cast<std::size_t>(terms) * 12 + m_lifetimes.size() * 48;
}

} // namespace ns3::indoorchannel
