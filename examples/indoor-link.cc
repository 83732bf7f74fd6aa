// SPDX-License-Identifier: GPL-2.0-only

// One link in a building, with no network: its power, strongest paths and impulse response.

#include "ns3/command-line.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/string.h"

#include <complex>
#include <iomanip>
#include <iostream>
#include <string>

using namespace ns3;

namespace
{

void
Inspect(const std::string& floor, double frequency, const Vector& from, const Vector& to)
{
    const auto sender = CreateObject<ConstantPositionMobilityModel>();
    const auto receiver = CreateObject<ConstantPositionMobilityModel>();
    sender->SetPosition(from);
    receiver->SetPosition(to);
    std::cout << std::fixed << std::setprecision(1);

    // [model]
    const auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetAttribute("FloorPlan", StringValue(floor));
    model->SetAttribute("Frequency", DoubleValue(frequency));
    const double receivedDbm = model->CalcRxPower(20, sender, receiver);
    // [end model]
    std::cout << "20 dBm arrive as " << receivedDbm << " dBm\n";

    // [paths]
    const IndoorLink link = model->GetLink(sender, receiver);
    const IndoorLinkState state = model->GetState(link);
    std::cout << "local mean: " << IndoorGainToDb(state.meanGain) << " dB\n";
    for (const IndoorPath& path : model->GetPaths(link))
    {
        if (path.GetGain() > state.meanGain / 50)
        {
            std::cout << "path: " << IndoorGainToDb(path.GetGain()) << " dB after "
                      << path.delay * 1e9 << " ns and " << path.interactions.size()
                      << " interactions\n";
        }
    }
    // [end paths]

    // [response]
    const ImpulseResponse response = model->GetImpulseResponse(link);
    std::cout << "rms delay spread: " << response.GetRmsDelaySpread() * 1e9 << " ns\n"
              << "taps of 50 ns: " << response.GetBinned(50e-9).GetTaps().size() << '\n';
    for (const double offset : {-10e6, 0.0, 10e6})
    {
        std::cout << "at " << offset / 1e6
                  << " MHz: " << IndoorGainToDb(std::norm(response.GetFrequencyResponse(offset)))
                  << " dB\n";
    }
    // [end response]
}

/// An option that may hold spaces; CommandLine would cut a std::string at the first.
struct Path
{
    std::string text;
};

std::istream&
operator>>(std::istream& in, Path& path)
{
    return std::getline(in, path.text);
}

std::ostream&
operator<<(std::ostream& out, const Path& path)
{
    return out << path.text;
}

} // namespace

int
main(int argc, char* argv[])
{
    Path floor;
    double frequency = 5.18e9;
    Vector from(10, 7, 2.4);
    Vector to(18, 3, 1.2);
    CommandLine cmd(__FILE__);
    cmd.AddValue("floor", "A floor description; by default the sample office", floor);
    cmd.AddValue("frequency", "The carrier, in Hz", frequency);
    cmd.AddValue("from", "The sender, as x:y:z", from);
    cmd.AddValue("to", "The receiver, as x:y:z", to);
    cmd.Parse(argc, argv);
    try
    {
        const bool sample = floor.text.empty();
        Inspect(sample ? FindSampleFloorPlan("office.json") : floor.text, frequency, from, to);
    }
    catch (const IndoorChannelError& error)
    {
        std::cerr << "error: " << error.what() << '\n';
        return 1;
    }
    return 0;
}
