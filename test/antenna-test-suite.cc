// SPDX-License-Identifier: GPL-2.0-only

// Turning an antenna, and its mean gain. The command-line tests cover the vendors' files.

#include "../model/raytracing/em/antenna.h"
#include "support/indoor-test.h"

#include <cmath>

namespace
{

using namespace ns3;
using tracer::Antenna;
using tracer::Vec3;

indoortest::Suite g_suite("indoor-channel-antenna");

/// \return a beam whose mean gain is 1.5 times 2/3, that of the squared sine
Antenna
MakeBeam(double towards, const Vec3& axis = Vec3::UnitZ())
{
    return {[towards](double azimuth, double inclination) {
                return 1.5 * (1 + std::cos(azimuth - towards)) * std::pow(std::sin(inclination), 2);
            },
            axis};
}

INDOOR_TEST(g_suite, MeanGainIsOverTheSphere)
{
    NS_TEST_EXPECT_MSG_EQ_TOL(MakeBeam(1).GetMeanGain(), 1, 1e-3, "a lossless beam");
    const Antenna lossy([](double, double) { return 0.25; }, Vec3::UnitZ());
    NS_TEST_EXPECT_MSG_EQ_TOL(lossy.GetMeanGain(), 0.25, 1e-9, "a constant");
}

INDOOR_TEST(g_suite, ATurnMovesThePatternAndTheAxis)
{
    for (const double turn : {0.3, -2.0, 9.0})
    {
        const Antenna turned = MakeBeam(0, {0.6, 0, 0.8}).Turned(turn);
        const Antenna made = MakeBeam(turn, {0.6 * std::cos(turn), 0.6 * std::sin(turn), 0.8});
        for (int step = 0; step < 12; ++step)
        {
            const tracer::Heading heading{{std::cos(step), std::sin(step)}, 0.96, 0.28};
            for (int i = 0; i < 4; ++i)
            {
                NS_TEST_EXPECT_MSG_EQ_TOL(turned.Radiate(heading)[i],
                                          made.Radiate(heading)[i],
                                          5e-3,
                                          "turn " << turn << ", towards " << step);
            }
        }
    }
}

INDOOR_TEST(g_suite, EqualAntennasShareAnId)
{
    const Antenna upright(Antenna::DIPOLE, Vec3::UnitZ());
    const Antenna round([](double, double inclination) { return inclination; }, Vec3::UnitZ());
    const Antenna beam = MakeBeam(0);
    NS_TEST_EXPECT_MSG_EQ(upright.Turned(1).GetId(), upright.GetId(), "a vertical dipole");
    NS_TEST_EXPECT_MSG_EQ(round.Turned(1).GetId(), round.GetId(), "a round pattern");
    NS_TEST_EXPECT_MSG_NE(beam.Turned(1).GetId(), beam.GetId(), "a beam");
    NS_TEST_EXPECT_MSG_EQ(beam.Turned(1).Turned(-1).GetId(), beam.GetId(), "there and back");
    NS_TEST_EXPECT_MSG_EQ(beam.Turned(-M_PI).GetId(), beam.Turned(3 * M_PI).GetId(), "either way");
    NS_TEST_EXPECT_MSG_EQ(Antenna(Antenna::DIPOLE, Vec3::UnitX()).Turned(M_PI / 2).GetId(),
                          Antenna(Antenna::DIPOLE, Vec3::UnitY()).GetId(),
                          "a right angle");
}

} // namespace
