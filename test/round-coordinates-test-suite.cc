// SPDX-License-Identifier: GPL-2.0-only

// People type round coordinates, so their ends lie in line with walls and their rays pass through
// corners. Such a link must give what its neighbours give.

#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-round-coordinates");

double
DrawWhole(Dice& dice, int low, int high)
{
    return std::floor(dice(low, high + 1));
}

/// \return a few walls, some of them askew or low, and an object, on a grid of 1 m
FloorPlan
DrawPlan(Dice& dice, int trial)
{
    FloorPlan plan = trial % 3 == 0 ? MakeRoom(6, 4, "board") : MakeEmptyPlan();
    auto& storey = plan.storeys[0];
    const std::vector<std::string> constructions{"board", "concrete", "wood", "metal"};
    for (int i = 0; i <= trial % 4; ++i)
    {
        const FloorPlan::Point from{DrawWhole(dice, 0, 5), DrawWhole(dice, 0, 3)};
        const double shape = DrawWhole(dice, 0, 4);
        const FloorPlan::Point to{from.x + (shape < 2 ? 0 : DrawWhole(dice, 1, 3)),
                                  from.y + (shape == 2 || shape == 3 ? 0 : DrawWhole(dice, 1, 3))};
        storey.walls.push_back(
            {from, to, constructions[(trial / 4 + i) % 4], 0, i == 1 ? 2.0 : 3.0});
    }
    if (trial % 5 == 0)
    {
        const double x = DrawWhole(dice, 0, 5);
        const double y = DrawWhole(dice, 0, 3);
        storey.objects = {{{{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}}, "metal", 0, 1}};
    }
    return plan;
}

/// An end on a wall has no one neighbourhood.
bool
IsOnSomething(const FloorPlan& plan, const Vector& at)
{
    const auto isOnWall = [&](const FloorPlan::Wall& wall) {
        const auto [from, to] = std::pair(wall.from, wall.to);
        return (to.x - from.x) * (at.y - from.y) == (to.y - from.y) * (at.x - from.x) &&
               (at.x - from.x) * (at.x - to.x) + (at.y - from.y) * (at.y - to.y) <= 0;
    };
    const auto isOnObject = [&](const FloorPlan::Object& object) {
        return at.x >= object.outline[0].x && at.x <= object.outline[2].x &&
               at.y >= object.outline[0].y && at.y <= object.outline[2].y && at.z <= 1;
    };
    const auto& storey = plan.storeys[0];
    return std::any_of(storey.walls.begin(), storey.walls.end(), isOnWall) ||
           std::any_of(storey.objects.begin(), storey.objects.end(), isOnObject);
}

IndoorLink
DrawLink(Dice& dice, const FloorPlan& plan)
{
    const auto draw = [&] {
        return Vector{DrawWhole(dice, -2, 8), DrawWhole(dice, -2, 6), DrawWhole(dice, 1, 5) / 2};
    };
    while (true)
    {
        const Vector tx = draw();
        const Vector rx = draw();
        if (!IsOnSomething(plan, tx) && !IsOnSomething(plan, rx) && (tx.x != rx.x || tx.y != rx.y))
        {
            return Between(tx, rx);
        }
    }
}

/// \return dB, with all that is too weak to matter alike
double
GetGain(const TracedModel& model, const IndoorLink& link)
{
    return std::max(IndoorGainToDb(model->GetState(link).meanGain), -95.0);
}

/// The least and the greatest gain near a link. They differ where it lies on a shadow's boundary.
struct Range
{
    void Add(const TracedModel& model, const IndoorLink& link, double step)
    {
        Dice dice;
        for (int i = 0; i < 24; ++i)
        {
            IndoorLink moved = link;
            for (Vector* at : {&moved.tx.position, &moved.rx.position})
            {
                *at = *at + Vector{dice(-step, step), dice(-step, step), dice(-step, step)};
            }
            const double gain = GetGain(model, moved);
            low = std::min(low, gain);
            high = std::max(high, gain);
        }
    }

    /// \return dB by which a gain lies outside
    double GetExcess(double gain) const
    {
        return std::max({low - gain, gain - high, 0.0});
    }

    double low{std::numeric_limits<double>::infinity()};
    double high{-std::numeric_limits<double>::infinity()};
};

INDOOR_TEST(g_suite, AnEndInLineWithAWallKeepsItsDirectPath)
{
    const auto model = MakeExactModel(MakeRoom(8, 6, "concrete"), 0, {{"Exact", "false"}});
    for (const Vector& tx :
         {Vector(-3, 6, 2.2), Vector(11, 6, 2.2), Vector(0, 9, 2.2), Vector(8, 9, 2.2)})
    {
        const Vector rx(3, 8, 1.2);
        NS_TEST_EXPECT_MSG_EQ_TOL(GetGain(model, Between(tx, rx)),
                                  IndoorGainToDb(std::norm(Friis(CalculateDistance(tx, rx)))),
                                  0.01,
                                  tx);
    }
}

INDOOR_TEST(g_suite, LinksOnAGridAreLikeTheirNeighbours)
{
    Dice dice;
    for (int trial = 0; trial < 100; ++trial)
    {
        const FloorPlan plan = DrawPlan(dice, trial);
        const char* diffraction = trial % 2 == 0 ? "true" : "false";
        const auto exact = MakeExactModel(plan, 2, {{"Diffraction", diffraction}});
        const auto usual =
            MakeExactModel(plan, 2, {{"Diffraction", diffraction}, {"Exact", "false"}});
        for (int i = 0; i < 20; ++i)
        {
            const IndoorLink link = DrawLink(dice, plan);
            const double exactGain = GetGain(exact, link);
            const double usualGain = GetGain(usual, link);
            IndoorLink moved = link;
            moved.tx.position = moved.tx.position + Vector(7e-5, -6e-5, 3e-5);
            moved.rx.position = moved.rx.position + Vector(-5e-5, 8e-5, -4e-5);
            if (std::abs(exactGain - GetGain(exact, moved)) < 0.1 &&
                std::abs(usualGain - GetGain(usual, moved)) < 0.5 &&
                std::abs(usualGain - exactGain) < 0.5)
            {
                continue;
            }
            Range range;
            range.Add(exact, link, 1e-4);
            NS_TEST_EXPECT_MSG_LT(range.GetExcess(exactGain),
                                  1,
                                  "exact, plan " << trial << ", " << link.tx.position << " to "
                                                 << link.rx.position);
            range.Add(exact, link, 0.01); // as far as the fine lattice moves an end
            NS_TEST_EXPECT_MSG_LT(range.GetExcess(usualGain),
                                  1,
                                  "default, plan " << trial << ", " << link.tx.position << " to "
                                                   << link.rx.position);
        }
    }
}

} // namespace
} // namespace ns3::indoortest
