// SPDX-License-Identifier: GPL-2.0-only

// ns-3's own MIMO interface over our paths, against our channel matrix and against theory.

#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/node.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/three-gpp-antenna-model.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-matrix-channel");

constexpr std::size_t TONES = 5;
constexpr double STEP = 4e6;

/// A node with a row of elements along y.
struct Station
{
    Station(const Vector& position, const Vector& velocity, uint32_t columns, double beam)
        : array(CreateObjectWithAttributes<UniformPlanarArray>("NumColumns",
                                                               UintegerValue(columns),
                                                               "NumRows",
                                                               UintegerValue(1))),
          columns(columns)
    {
        CreateObject<Node>()->AggregateObject(mobility);
        mobility->SetPosition(position);
        mobility->SetVelocity(velocity);
        PhasedArrayModel::ComplexVector weights(columns);
        for (uint32_t i = 0; i < columns; ++i)
        {
            weights[i] = std::polar(1 / std::sqrt(columns), -M_PI * i * std::sin(beam));
        }
        array->SetBeamformingVector(weights);
    }

    std::vector<IndoorLink::End> GetEnds() const
    {
        std::vector<IndoorLink::End> ends;
        for (uint32_t i = 0; i < columns; ++i)
        {
            ends.push_back({mobility->GetPosition() + Vector(0, i * WAVELENGTH / 2, 0),
                            IndoorAntenna(IndoorAntenna::ISOTROPIC)});
        }
        return ends;
    }

    Ptr<ConstantVelocityMobilityModel> mobility{CreateObject<ConstantVelocityMobilityModel>()};
    Ptr<PhasedArrayModel> array;
    uint32_t columns;
};

template <typename Received>
const SpectrumValue&
GetSpectrum(const Ptr<Received>& received)
{
    if constexpr (std::is_same_v<Received, SpectrumValue>)
    {
        return *received;
    }
    else
    {
        return *received->psd;
    }
}

/// \return the gain that ns-3's loss model gives each tone
SpectrumValue
GetGains(const Ptr<ThreeGppSpectrumPropagationLossModel>& loss,
         const Station& from,
         const Station& to)
{
    std::vector<double> tones(TONES);
    for (std::size_t tone = 0; tone < TONES; ++tone)
    {
        tones[tone] = CARRIER + STEP * (static_cast<double>(tone) - 2);
    }
    const auto signal = Create<SpectrumSignalParameters>();
    signal->psd = Create<SpectrumValue>(Create<SpectrumModel>(tones));
    *signal->psd = 1;
    return GetSpectrum(
        loss->CalcRxPowerSpectralDensity(signal, from.mobility, to.mobility, from.array, to.array));
}

Ptr<ThreeGppSpectrumPropagationLossModel>
MakeLoss(const TracedModel& model)
{
    const auto loss = CreateObject<ThreeGppSpectrumPropagationLossModel>();
    loss->SetChannelModel(IndoorChannelHelper(model).CreateMatrixChannelModel(CARRIER));
    return loss;
}

INDOOR_TEST(g_suite, BeamsGetWhatOurOwnMatrixGivesThem)
{
    const auto model = MakeModel(ReadOffice());
    const auto loss = MakeLoss(model);
    // The second array faces ahead. Its weights are then real, and ns-3's releases differ on
    // whether to conjugate them.
    const Station sender({22, 7, 2.4}, {}, 4, 0.5);
    const Station walker({27, 11, 1.2}, {0.3, 0.4, 0}, 2, 0);
    for (int second = 0; second < 3; ++second)
    {
        const auto matrix =
            model->GetChannelMatrix({sender.GetEnds(), walker.GetEnds(), CARRIER, 1.0 * second},
                                    -2 * STEP,
                                    STEP,
                                    TONES);
        const auto weights = sender.array->GetBeamformingVector();
        const double scale =
            std::sqrt(model->GetState({sender.GetEnds()[0], walker.GetEnds()[0]}).meanGain);
        const SpectrumValue there = GetGains(loss, sender, walker);
        const SpectrumValue back = GetGains(loss, walker, sender);
        for (std::size_t tone = 0; tone < TONES; ++tone)
        {
            std::complex<double> h = 0;
            for (std::size_t tx = 0; tx < 4; ++tx)
            {
                h += weights[tx] * (matrix(tone, 0, tx) + matrix(tone, 1, tx)) * M_SQRT1_2;
            }
            // A cluster has one delay for all the elements: 0.6 ns at most, or 0.03 rad at 8 MHz.
            NS_TEST_EXPECT_MSG_EQ_TOL(std::sqrt(there[tone]),
                                      std::abs(h),
                                      0.05 * scale,
                                      "tone " << tone << " at " << second << " s");
            NS_TEST_EXPECT_MSG_EQ_TOL(back[tone] / there[tone], 1, 1e-6, "the other way");
        }
        Simulator::Stop(Seconds(1));
        Simulator::Run();
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, InFreeSpaceABeamGainsAsItsElementsDo)
{
    const auto loss = MakeLoss(MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}}));
    const Station sender({0, 0, 1}, {}, 8, 0.3);
    const Station receiver({200 * std::cos(0.3), 200 * std::sin(0.3), 1}, {}, 1, 0);
    const auto getGainDb = [&] {
        return IndoorGainToDb(GetGains(loss, sender, receiver)[2] / std::norm(Friis(200)));
    };
    NS_TEST_EXPECT_MSG_EQ_TOL(getGainDb(), IndoorGainToDb(8), 0.02, "isotropic elements");
    // TR 38.901, table 7.3-1: 8 dBi, and 3 dB less at 32.5 degrees to the side.
    sender.array->SetAntennaElement(CreateObject<ThreeGppAntennaModel>());
    NS_TEST_EXPECT_MSG_EQ_TOL(getGainDb(),
                              IndoorGainToDb(8) + 8 - 12 * std::pow(0.3 * 180 / M_PI / 65, 2),
                              0.05,
                              "3GPP's");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, AnExactTraceIsRefused)
{
    const auto loss = MakeLoss(MakeExactModel(MakeEmptyPlan(), 0));
    const std::string error = ErrorOf([&] {
        GetGains(loss, {{0, 0, 1}, {}, 1, 0}, {{3, 0, 1}, {}, 1, 0});
    });
    NS_TEST_EXPECT_MSG_EQ(Mentions(error, "Exact"), true, error);
    Simulator::Destroy();
}

} // namespace
} // namespace ns3::indoortest
