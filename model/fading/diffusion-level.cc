// SPDX-License-Identifier: GPL-2.0-only

// With u the energy density times c, the flux is -(l / 3) grad u for a mean free path l, and u / 4
// falls on each square metre of a surface. Both are as in the diffusion model of room acoustics
// (Valeau, Picaut and Hodgson, J. Acoust. Soc. Am. 119, 2006). Conductances and losses are in m^2.

#include "diffusion-level.h"

#include "clutter.h"
#include "sight-lines.h"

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

/// A slab that passes less returns under a hundredth of the power, which is left out.
constexpr double LIGHT_SLAB = 0.1;

/// Levels above and below from which power comes back. Each costs a factorisation.
constexpr int RETURNING_LEVELS = 3;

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
                mean.passed + sample.passed / SAMPLES,
                mean.shadowed + sample.shadowed / SAMPLES};
    }
    return mean;
}

/// What lies between two neighbouring nodes.
struct Passage
{
    double conductance;
    std::array<double, 2> losses; //!< at each of them
    double shadowing;             //!< the area by which the walls' relief scatters rays, at each
    double passed;                //!< by the walls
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
    double shadowing = 0;
    double passed = 1;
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
        shadowing += wall.shadowed * struck;
        passed *= wall.passed;
    }
    return {1 / resistance, losses, shadowing, passed};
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

using Eigen::VectorXd;
using Matrix = Eigen::SparseMatrix<double>;
using Solver = Eigen::SimplicialLDLT<Matrix>;

/// The balance of power on one level, if all that crosses a slab were lost.
struct Balance
{
    Matrix matrix;                  //!< its lower triangle
    std::array<VectorXd, 2> passed; //!< by the slabs below each node, and by those above
    VectorXd scattering;            //!< m^2; the area by which fittings scatter rays at each node
    std::array<SightLines::Field, 2> open{}; //!< what walls pass to the next node along x, and y

    /// \param returned m^2 at each node, of the power that comes back
    Matrix With(const VectorXd& returned) const
    {
        Matrix less = matrix;
        less.diagonal() -= returned;
        return less;
    }
};

/// Sets up the equations of a building's levels.
struct Levels
{
    const FloorPlan& plan;
    const DiffusionGrid& grid;
    DiffuseSurfaces& surfaces;

    Balance GetBalance(int level) const
    {
        constexpr double FAR = std::numeric_limits<double>::max();
        const auto& levels = grid.GetLevels();
        const DiffusionGrid::Level& own = levels[level];
        const double below = level > 0 ? levels[level - 1].GetWaist() : -FAR;
        const double above = &own != &levels.back() ? levels[level + 1].GetWaist() : FAR;
        const double height = own.top - own.bottom;
        const double area = tracer::Square(grid.GetSpacing());
        const auto& size = grid.GetSize();
        const int nodes = size[0] * size[1];

        Balance balance{Matrix(nodes, nodes),
                        {VectorXd(nodes), VectorXd(nodes)},
                        VectorXd::Constant(nodes, area * height * surfaces.GetExtinction())};
        balance.open.fill(SightLines::Field::Zero(size[0], size[1]));
        std::vector<Eigen::Triplet<double>> terms; // those in one place add up
        for (int node = 0; node < nodes; ++node)
        {
            const Vec2 point = grid.GetPosition(node);
            const DiffuseSurface floor = surfaces.GetSlabs(point, below, own.GetWaist());
            const DiffuseSurface ceiling = surfaces.GetSlabs(point, own.GetWaist(), above);
            balance.passed[0][node] = floor.passed;
            balance.passed[1][node] = ceiling.passed;
            double loss = area * ((2 - floor.reflected[1] - ceiling.reflected[0]) / 4 +
                                  height * GetAbsorption(plan, point, own.GetWaist()));
            for (const int axis : {0, 1})
            {
                const int place = axis == 0 ? node % size[0] : node / size[0];
                if (place == 0 || place + 1 == size[axis])
                {
                    loss += grid.GetSpacing() * height / 4; // nothing comes back over the edge
                }
                if (place + 1 < size[axis])
                {
                    const int next = grid.GetNode(node, axis + 1);
                    const auto [conductance, losses, shadowing, passed] =
                        FindPassage(own, node, point, grid.GetPosition(next), surfaces);
                    loss += conductance + losses[0];
                    terms.emplace_back(next, next, conductance + losses[1]);
                    terms.emplace_back(next, node, -conductance);
                    balance.scattering[node] += shadowing;
                    balance.scattering[next] += shadowing;
                    balance.open[axis](node) = static_cast<float>(passed);
                }
            }
            terms.emplace_back(node, node, loss);
        }
        balance.matrix.setFromTriplets(terms.begin(), terms.end());
        return balance;
    }

    /// \return whether an atrium or a light floor joins a level to its neighbour, within a storey
    bool IsOpenTo(int level, int neighbour, const VectorXd& passed) const
    {
        const auto& levels = grid.GetLevels();
        if (neighbour < 0 || neighbour >= static_cast<int>(levels.size()))
        {
            return false;
        }
        for (const auto& storey : plan.storeys)
        {
            const auto holds = [&](int index) {
                const double z = levels[index].GetWaist() - storey.elevation;
                return z > 0 && z < storey.height;
            };
            for (int node = 0; (holds(level) || holds(neighbour)) && node < passed.size(); ++node)
            {
                if (passed[node] > LIGHT_SLAB &&
                    (storey.outline.empty() ||
                     tracer::Covers(storey.outline, grid.GetPosition(node))))
                {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Power that comes back through a slab is put where it left. That keeps its sum, and each
     * level's equation its own (a Schur complement, lumped on its diagonal).
     *
     * \param side -1 for what comes back from below, and 1 from above
     * \return m^2 at each node
     */
    VectorXd GetReturned(int level, const Balance& balance, int side) const
    {
        // Without fittings a plan keeps the levels to which earlier releases calibrated it.
        const int most = plan.fittings > 0 ? RETURNING_LEVELS : 0;
        const auto getPassed = [side](const Balance& of) { return of.passed[side > 0 ? 1 : 0]; };
        std::vector<Balance> beyond;
        std::vector<VectorXd> passed{getPassed(balance)};
        for (int i = 0; i < most && IsOpenTo(level, level + side, passed.back()); ++i)
        {
            level += side;
            passed.push_back(getPassed(beyond.emplace_back(GetBalance(level))));
        }
        VectorXd returned = VectorXd::Zero(balance.matrix.rows());
        for (; !beyond.empty(); beyond.pop_back())
        {
            const VectorXd crossing =
                passed[beyond.size() - 1] * tracer::Square(grid.GetSpacing()) / 4;
            const VectorXd field = Solver(beyond.back().With(returned)).solve(crossing);
            returned = crossing.cwiseProduct(field);
        }
        return returned;
    }
};

DiffusionLevel::Values
ToValues(const VectorXd& field)
{
    DiffusionLevel::Values values(field.size());
    std::transform(field.data(), field.data() + field.size(), values.begin(), [](double value) {
        return value > WEAKEST ? static_cast<float>(value) : 0;
    });
    return values;
}

} // namespace

struct DiffusionLevel::Factors
{
    explicit Factors(const Matrix& matrix)
        : solver(matrix)
    {
    }

    /// \param watts released at each node
    Values Solve(const VectorXd& watts) const
    {
        return ToValues(solver.solve(watts));
    }

    Solver solver;
};

/// Power that one fitting scatters, and that flies straight on to another.
struct DiffusionLevel::Streaming
{
    SightLines lines;
    SightLines::Field areas; //!< by which each node sends and takes; their product is in m^3

    /// \return the watts that a field leaves at each node
    VectorXd Carry(const Values& field) const
    {
        const Eigen::Map<const SightLines::Field> density(field.data(), areas.rows(), areas.cols());
        const SightLines::Field watts = areas * lines.Carry(areas * density);
        return watts.reshaped().cast<double>();
    }
};

DiffusionLevel::DiffusionLevel(const FloorPlan& plan,
                               const DiffusionGrid& grid,
                               int level,
                               DiffuseSurfaces surfaces)
    : m_nodeArea(tracer::Square(grid.GetSpacing()))
{
    const Levels levels{plan, grid, surfaces};
    const Balance balance = levels.GetBalance(level);
    m_passedBelow = ToValues(balance.passed[0]);
    m_passedAbove = ToValues(balance.passed[1]);
    const VectorXd fromBelow = levels.GetReturned(level, balance, -1);
    const VectorXd fromAbove = levels.GetReturned(level, balance, 1);
    m_passing = std::make_shared<Factors>(balance.With(fromBelow));
    m_own = fromAbove.isZero(0) ? m_passing
                                : std::make_shared<Factors>(balance.With(fromBelow + fromAbove));

    // The energy that one watt at a node keeps on the level. The matrix is symmetric, so one
    // solution gives that for every node. In one room it is Sabine's 4 V / (c A).
    const double height = grid.GetLevels()[level].top - grid.GetLevels()[level].bottom;
    m_lifetimes = m_own->Solve(
        VectorXd::Constant(fromAbove.size(), m_nodeArea * height / tracer::SPEED_OF_LIGHT));

    // Likewise, how often it meets a fitting before it is absorbed: these are the odds that a ray's
    // power is scattered first. Of the rest, clutter has its usual share.
    m_boosts = m_own->Solve(balance.scattering);
    if (surfaces.GetExtinction() > 0)
    {
        // Where walls reflect nearly all, a watt is scattered many times, but streams only once.
        const Eigen::Map<const Eigen::ArrayXf> odds(m_boosts.data(), fromAbove.size());
        const Eigen::ArrayXf areas = balance.scattering.cast<float>().array() / (1 + odds);
        const double reach = 1 / (surfaces.GetExtinction() + 1 / STREAMING_REACH);
        m_streaming = std::make_shared<Streaming>(Streaming{
            SightLines(balance.open, grid.GetSpacing(), reach),
            areas.reshaped(grid.GetSize()[0], grid.GetSize()[1]) * std::sqrt(STREAMING_STRENGTH)});
    }
    const double usual = CLUTTER_SHARE * surfaces.GetWallScattering();
    for (float& boost : m_boosts)
    {
        const double scattered = boost / (1.0 + boost);
        boost = boost > 0 ? static_cast<float>(std::sqrt(1 - scattered + scattered / usual)) : 1;
    }

    // What streams away has left the diffusing power, so a watt keeps the same energy in all.
    if (m_streaming)
    {
        const Values added = m_own->Solve(m_streaming->Carry(m_lifetimes));
        for (std::size_t node = 0; node < added.size(); ++node)
        {
            m_boosts[node] /= std::sqrt(1 + added[node] / m_lifetimes[node]);
        }
    }
}

DiffusionLevel::Values
DiffusionLevel::Spread(int node) const
{
    const VectorXd watt = VectorXd::Unit(static_cast<Eigen::Index>(m_passedAbove.size()), node);
    const Values diffused = m_own->Solve(watt);
    return m_streaming ? m_own->Solve(watt + m_streaming->Carry(diffused)) : diffused;
}

DiffusionLevel::Values
DiffusionLevel::SpreadFromAbove(const Values& above) const
{
    VectorXd watts(above.size());
    for (int node = 0; node < watts.size(); ++node)
    {
        watts[node] = m_nodeArea / 4 * m_passedAbove[node] * above[node];
    }
    return m_passing->Solve(watts);
}

std::size_t
DiffusionLevel::GetBytes() const
{
    const auto terms = m_own->solver.matrixL().nestedExpression().nonZeros();
    return (static_cast<std::size_t>(terms) * 12 + m_lifetimes.size() * 72) *
           (m_own == m_passing ? 1 : 2);
}

} // namespace ns3::indoorchannel
