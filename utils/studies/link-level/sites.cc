// SPDX-License-Identifier: GPL-2.0-only

#include "sites.h"

#include "ns3/double.h"
#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/object-factory.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/string.h"

#include <cmath>
#include <random>

namespace ns3::linklevel
{
namespace
{

constexpr double CARRIER = 5.21e9;
constexpr double HALF_WAVE = 0.5 * 299792458 / CARRIER;
constexpr double LEAST_GAIN = 1e-11; // a link that Wi-Fi could still use

using Response = std::vector<std::complex<double>>;

/// \param getResponse takes the sending and the receiving antenna
template <typename Function>
Responses
Collect(unsigned senders, unsigned receivers, const Function& getResponse)
{
    Responses responses(senders);
    for (unsigned tx = 0; tx < senders; ++tx)
    {
        for (unsigned rx = 0; rx < receivers; ++rx)
        {
            responses[tx].push_back(getResponse(tx, rx));
        }
    }
    return responses;
}

Response
DrawRayleigh(const TonePlan& plan, double spread, std::mt19937_64& random)
{
    constexpr int TAPS = 40;
    constexpr double SPREADS = 7;
    std::normal_distribution<double> normal;
    std::uniform_real_distribution<double> uniform;
    Response response(plan.tones.size());
    for (int tap = 0; tap < TAPS; ++tap)
    {
        const double delay = (tap + uniform(random)) * SPREADS / TAPS; // in spreads
        const double phase = -2 * M_PI * delay * spread * plan.spacing;
        const std::complex<double> turn = std::polar(1.0, phase);
        std::complex<double> value{normal(random), normal(random)};
        value *= std::sqrt(std::exp(-delay) * SPREADS / TAPS / 2);
        int tone = plan.tones.front();
        for (std::size_t i = 0; i < response.size(); ++i)
        {
            for (; tone < plan.tones[i]; ++tone)
            {
                value *= turn;
            }
            response[i] += value;
        }
    }
    return response;
}

Responses
Trace(const SiteSpecificPropagationLossModel& model,
      const IndoorLink& link,
      const TonePlan& plan,
      unsigned senders,
      unsigned receivers)
{
    const double scale = 1 / std::sqrt(model.GetState(link).meanGain);
    const int first = plan.tones.front();
    return Collect(senders, receivers, [&](unsigned tx, unsigned rx) {
        IndoorLink pair = link;
        pair.tx.position.x += tx * HALF_WAVE;
        pair.rx.position.x += rx * HALF_WAVE;
        const auto all = model.GetImpulseResponse(pair).GetFrequencyResponse(first * plan.spacing,
                                                                             plan.spacing,
                                                                             1 - 2 * first);
        Response response;
        for (const int tone : plan.tones)
        {
            response.push_back(all[tone - first] * scale);
        }
        return response;
    });
}

} // namespace

Site
MakeRayleighSite(std::uint64_t seed)
{
    return [random = std::mt19937_64(
                seed)](const TonePlan& plan, unsigned senders, unsigned receivers) mutable {
        const double spread = 10e-9 * std::pow(10, std::uniform_real_distribution<>()(random));
        const auto draw = [&](unsigned, unsigned) { return DrawRayleigh(plan, spread, random); };
        return Propagation{Collect(senders, receivers, draw), Collect(1, receivers, draw)};
    };
}

Site
MakeFloorSite(const std::string& name, std::uint64_t seed)
{
    const std::string path = FindSampleFloorPlan(name);
    IndoorChannelHelper indoor(path);
    const auto places = CreateObjectWithAttributes<FloorPlanPositionAllocator>("FloorPlan",
                                                                               StringValue(path),
                                                                               "Height",
                                                                               DoubleValue(1.2));
    const auto stream = static_cast<std::int64_t>(100 * seed);
    indoor.AssignStreams(stream + places->AssignStreams(stream));
    return [places, model = indoor.GetLossModel()](const TonePlan& plan,
                                                   unsigned senders,
                                                   unsigned receivers) {
        const Vector receiver = places->GetNext();
        const auto drawLink = [&] {
            IndoorLink link{{}, {receiver}, CARRIER};
            do
            {
                link.tx.position = places->GetNext() + Vector(0, 0, 1);
            } while (model->GetState(link).meanGain < LEAST_GAIN);
            return link;
        };
        return Propagation{Trace(*model, drawLink(), plan, senders, receivers),
                           Trace(*model, drawLink(), plan, 1, receivers)};
    };
}

} // namespace ns3::linklevel
