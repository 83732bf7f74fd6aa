// SPDX-License-Identifier: GPL-2.0-only

// ns-3's own phased arrays in a building: an access point with eight elements in a row sweeps its
// beam, and a client in a room reports what it hears. The best beam need not point at the client.

#include "ns3/constant-position-mobility-model.h"
#include "ns3/core-module.h"
#include "ns3/indoor-channel-module.h"
#include "ns3/node.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/uniform-planar-array.h"

#include <cmath>
#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

Ptr<MobilityModel>
CreateNode(const Vector& position)
{
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    CreateObject<Node>()->AggregateObject(mobility);
    return mobility;
}

Ptr<PhasedArrayModel>
CreateRow(uint32_t columns)
{
    return CreateObjectWithAttributes<UniformPlanarArray>("NumColumns",
                                                          UintegerValue(columns),
                                                          "NumRows",
                                                          UintegerValue(1));
}

/// Delays each element of a row, half a wave from the last, by what it leads in that direction.
void
Steer(PhasedArrayModel& row, uint32_t columns, double degrees)
{
    PhasedArrayModel::ComplexVector weights(columns);
    for (uint32_t i = 0; i < columns; ++i)
    {
        weights[i] = std::polar(1 / std::sqrt(columns), -M_PI * i * std::sin(degrees * M_PI / 180));
    }
    row.SetBeamformingVector(weights);
}

/// Up to ns-3.40 the loss model returns the spectrum, and later the signal that holds it.
template <typename Received>
double
GetPower(const Ptr<Received>& received)
{
    if constexpr (std::is_same_v<Received, SpectrumValue>)
    {
        return Integral(*received);
    }
    else
    {
        return Integral(*received->psd);
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    double frequency = 5.18e9;
    CommandLine cmd(__FILE__);
    cmd.AddValue("frequency", "The carrier (Hz)", frequency);
    cmd.Parse(argc, argv);

    const IndoorChannelHelper indoor("office.json");
    const auto loss = CreateObject<ThreeGppSpectrumPropagationLossModel>();
    loss->SetChannelModel(indoor.CreateMatrixChannelModel(frequency));

    const auto accessPoint = CreateNode({22, 7, 2.4});
    const auto client = CreateNode({30, 11, 1.2});
    const auto row = CreateRow(8); // along y, so that it faces along the corridor
    const auto single = CreateRow(1);
    Steer(*single, 1, 0);

    std::vector<double> tones;
    for (int tone = -10; tone <= 10; ++tone)
    {
        tones.push_back(frequency + tone * 1e6);
    }
    const auto signal = Create<SpectrumSignalParameters>();
    signal->psd = Create<SpectrumValue>(Create<SpectrumModel>(tones));
    *signal->psd = 1;

    std::cout << "The client lies at " << std::round(std::atan2(4, 8) * 180 / M_PI)
              << " degrees.\nbeam (degrees)  gain (dB)\n"
              << std::fixed << std::setprecision(1);
    for (int degrees = -75; degrees <= 75; degrees += 15)
    {
        Steer(*row, 8, degrees);
        const double power =
            GetPower(loss->CalcRxPowerSpectralDensity(signal, accessPoint, client, row, single));
        std::cout << std::setw(14) << degrees << std::setw(11)
                  << IndoorGainToDb(power / Integral(*signal->psd)) << '\n';
    }
    Simulator::Destroy();
    return 0;
}
