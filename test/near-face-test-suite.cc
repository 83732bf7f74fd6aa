// SPDX-License-Identifier: GPL-2.0-only

// The local mean of a link with an end on a reflecting face, against the mean of what it delivers.

#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include <cmath>
#include <string>
#include <vector>

namespace
{

using namespace ns3;
using namespace ns3::indoortest;

Suite g_suite("indoor-channel-near-face");

INDOOR_TEST(g_suite, AMetalFloorDoublesAVerticalField)
{
    // Image theory: each end's image is in phase with it.
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].floor = "metal";
    const auto model = MakeExactModel(plan, 1);
    const auto getExcessDb = [&](double z) {
        const IndoorLink link = Between({0, 0, z}, {10, 0, z});
        return IndoorGainToDb(model->GetState(link).meanGain / std::norm(Friis(10)));
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(getExcessDb(0), 6.02, 0.05, "on the floor the fields add");
    NS_TEST_EXPECT_MSG_EQ_TOL(getExcessDb(0.5), 3.0, 0.05, "away from it the powers add");
    for (double z = 0; z < 0.3; z += 0.01)
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(getExcessDb(z), getExcessDb(z + 0.01), 0.5, "no step at " << z);
    }
}

INDOOR_TEST(g_suite, TheMeanIsThatOfWhatIsDelivered)
{
    struct Case
    {
        std::string name;
        std::string construction;
        Vector tx;
        Vector rx;
    };

    // Every end moves along x, which keeps its distance from the floor, the ceiling and y = 0.
    for (const auto& [name, construction, tx, rx] :
         std::vector<Case>{{"both on the floor", "concrete", {2, 2, 0}, {6, 4, 0}},
                           {"both 3 cm above it", "concrete", {2, 2, 0.03}, {6, 4, 0.03}},
                           {"one on the floor", "concrete", {2, 2, 0.5}, {6, 4, 0}},
                           {"one on the ceiling", "concrete", {2, 2, 3}, {6, 4, 2}},
                           {"both on a wall", "concrete", {2, 0.1, 2}, {6, 0.1, 1.2}},
                           {"one by a wall", "concrete", {2, 0.102, 2}, {6, 1, 1.2}},
                           {"in the corner", "concrete", {2, 0.1, 3}, {6, 2, 1.2}}})
    {
        const auto model = MakeModel(MakeRoom(8, 6, construction));
        Dice dice;
        double reported = 0;
        double delivered = 0;
        for (int i = 0; i < 1500; ++i)
        {
            IndoorLink link = Between(tx + Vector(dice(-0.45, 0.45), 0, 0),
                                      rx + Vector(dice(-0.45, 0.45), 0, 0),
                                      IndoorAntenna::DIPOLE);
            link.time = dice(0, 1000);
            reported += model->GetState(link).meanGain;
            delivered += std::norm(model->GetChannel(link));
        }
        NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(reported), IndoorGainToDb(delivered), 1.5, name);
    }
}

} // namespace
