// SPDX-License-Identifier: GPL-2.0-only

#include "../support/output.h"
#include "trials.h"

#include <array>
#include <cmath>
#include <iostream>

namespace ns3::linklevel
{
namespace
{

constexpr std::array STEPS{2500, 1250, 625}; // kHz

/// \return one tone for each step of the nominal width, evenly spread over the data tones
ToneChannel
Thin(const ToneChannel& channel, int stepKhz)
{
    const std::size_t count = std::lround(channel.plan->width / (1e3 * stepKhz));
    ToneChannel thinned{channel.plan, channel.streams, {}};
    for (std::size_t i = 0; i < count; ++i)
    {
        thinned.tones.push_back(channel.tones[(2 * i + 1) * channel.tones.size() / (2 * count)]);
    }
    return thinned;
}

/// \return for each step, the thresholds mapped from its tones less those mapped from all
std::array<Errors, STEPS.size()>
Compare(const Settings& settings, const Site& site, const TonePlan& plan, unsigned streams)
{
    const std::vector<Scheme> schemes = GetSchemes("1,4,7,9");
    const auto& receivers = GetReceivers(streams);
    Random random(settings.seed);
    std::array<Errors, STEPS.size()> errors;
    for (unsigned link = 0; link < 5 * settings.links; ++link)
    {
        const Receiver& receiver = receivers[link % receivers.size()];
        const auto channel =
            Combine(receiver, plan, site(plan, receiver.streams, receiver.antennas));
        const Scheme& scheme = schemes[random() % schemes.size()];
        const double flatDb = scheme.GetCurveThreshold(FRAME_BYTES);
        Mcs mcs = scheme.mcs;
        mcs.streams = receiver.streams;
        const auto predict = [&](const ToneChannel& tones) {
            return SolveForPower(
                [&](double db) { return GetEffectiveDb(tones.GetSinrs(db), mcs) - flatDb; });
        };
        const double fromAll = predict(channel);
        for (std::size_t i = 0; i < STEPS.size(); ++i)
        {
            errors[i].values.push_back(predict(Thin(channel, STEPS[i])) - fromAll);
        }
    }
    return errors;
}

} // namespace

void
StudySampling(const Settings& settings)
{
    indoorstudy::Table table({"site", "format", "streams", "step_khz", "bias", "rms", "worst"});
    for (const std::string name : {"office", "lobby", "rayleigh"})
    {
        const Site site = name == "rayleigh" ? MakeRayleighSite(settings.seed)
                                             : MakeFloorSite(name + ".json", settings.seed);
        for (const std::string format : {"he20", "he80"})
        {
            for (const unsigned streams : {1, 2, 3})
            {
                const auto errors = Compare(settings, site, GetTonePlan(format), streams);
                for (std::size_t i = 0; i < STEPS.size(); ++i)
                {
                    std::vector row{name, format, NameStreams(streams), std::to_string(STEPS[i])};
                    errors[i].AppendTo(row);
                    table.AddRow(row);
                }
            }
        }
    }
    std::cout << "Error in dB from mapping one tone in each step, against all tones\n";
    table.Print(std::cout);
    table.WriteCsv(settings.folder / "sampling.csv");
}

} // namespace ns3::linklevel
