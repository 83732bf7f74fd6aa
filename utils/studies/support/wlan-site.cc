// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-site.h"

#include "log-distance-rayleigh-model.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace ns3::indoorstudy
{
namespace
{

constexpr int64_t PLACEMENT_STREAM = 0;
constexpr int64_t CHANNEL_STREAM = 10;

constexpr double AP_HEIGHT = 2.2;
constexpr std::size_t SURVEY_BATCH = 100;
constexpr std::size_t SURVEY_LIMIT = 2000;
constexpr std::size_t SURVEY_APS = 3; // the nearest ones are tried
constexpr double SNR_WINDOW = 2;      // dB either side of the SNR wanted
constexpr double JITTER = 0.15; // m from a surveyed place: another fade, on the same side of walls

/// Restarts the allocator from a stream that is the same whatever RngRun is.
void
RestartRegardlessOfRun(PositionAllocator& allocator)
{
    const uint64_t run = RngSeedManager::GetRun();
    RngSeedManager::SetRun(0);
    allocator.AssignStreams(PLACEMENT_STREAM);
    RngSeedManager::SetRun(run);
}

/// \return the plan, with an area for nodes on each storey that has too few walls to mark one
FloorPlan
WithBounds(FloorPlan plan)
{
    constexpr double HALF = 20; // m
    const auto open = [](const auto& storey) {
        return storey.outline.empty() && storey.walls.size() < 2;
    };
    if (std::all_of(plan.storeys.begin(), plan.storeys.end(), open))
    {
        std::clog << "The plan has no outline, so nodes stand within " << HALF
                  << " m of the origin in x and y.\n";
        for (auto& storey : plan.storeys)
        {
            storey.outline = {{-HALF, -HALF}, {HALF, -HALF}, {HALF, HALF}, {-HALF, HALF}};
        }
    }
    return plan;
}

/// \return a distance in which a floor counts as much as a few rooms
double
Remoteness(const Vector& a, const Vector& b)
{
    return std::hypot(a.x - b.x, a.y - b.y, 6 * (a.z - b.z));
}

std::size_t
FindNearest(const std::vector<Vector>& points, const Vector& to)
{
    const auto nearer = [&to](const Vector& a, const Vector& b) {
        return Remoteness(a, to) < Remoteness(b, to);
    };
    return std::min_element(points.begin(), points.end(), nearer) - points.begin();
}

/// \return those of the samples that lie in the middle of equal shares of them (k-means)
std::vector<Vector>
FindCentres(const std::vector<Vector>& samples, std::size_t count)
{
    std::vector<Vector> centres(samples.begin(), samples.begin() + count);
    for (int round = 0; round < 50; ++round)
    {
        std::vector<Vector> sums(count);
        std::vector<double> sizes(count);
        for (const Vector& sample : samples)
        {
            const std::size_t i = FindNearest(centres, sample);
            sums[i] = sums[i] + sample;
            ++sizes[i];
        }
        for (std::size_t i = 0; i < count; ++i)
        {
            if (sizes[i] > 0)
            {
                centres[i] = {sums[i].x / sizes[i], sums[i].y / sizes[i], sums[i].z / sizes[i]};
            }
        }
    }
    for (Vector& centre : centres)
    {
        centre = samples[FindNearest(samples, centre)];
    }
    return centres;
}

std::vector<Vector>
PlaceAccessPoints(const FloorPlan& plan, PositionAllocator& allocator, std::size_t count)
{
    RestartRegardlessOfRun(allocator);
    std::vector<Vector> samples(std::max<std::size_t>(2000, 10 * count));
    std::generate(samples.begin(), samples.end(), [&] { return allocator.GetNext(); });
    std::vector<Vector> aps = FindCentres(samples, count);
    for (Vector& ap : aps)
    {
        const double z = ap.z;
        ap.z = HUGE_VAL; // of storeys side by side, the lowest decides
        for (const auto& storey : plan.storeys)
        {
            if (z >= storey.elevation && z <= storey.elevation + storey.height)
            {
                ap.z = std::min(ap.z, storey.elevation + std::min(AP_HEIGHT, 0.9 * storey.height));
            }
        }
    }
    return aps;
}

} // namespace

WlanSite::WlanSite(const WlanOptions& options)
    : m_options(options),
      m_indoor(options.floor.text),
      m_allocator(CreateObject<FloorPlanPositionAllocator>()),
      m_txPower(options.txPower)
{
    m_allocator->SetFloorPlan(WithBounds(GetFloorPlan()));
    m_aps = PlaceAccessPoints(GetFloorPlan(), *m_allocator, options.aps);
}

const FloorPlan&
WlanSite::GetFloorPlan() const
{
    return m_indoor.GetLossModel()->GetFloorPlan();
}

Ptr<FloorPlanPositionAllocator>
WlanSite::GetAllocator() const
{
    return m_allocator;
}

std::vector<double>
WlanSite::GetMeanGains(const std::vector<IndoorLink>& links)
{
    std::vector<double> gains;
    if (m_options.channel == "indoor")
    {
        const auto model = DrawChannel(0).GetLossModel();
        for (const auto& state : model->GetStates(links))
        {
            gains.push_back(IndoorGainToDb(state.meanGain));
        }
    }
    else
    {
        for (const auto& link : links)
        {
            gains.push_back(IndoorGainToDb(LogDistanceRayleighModel::GetMeanGain(link)));
        }
    }
    return gains;
}

void
WlanSite::Survey(std::vector<Place>& places)
{
    const std::size_t tried = std::min(SURVEY_APS, m_aps.size());
    std::vector<IndoorLink> links;
    std::vector<WlanLayout::Station> stations;
    for (std::size_t i = 0; i < SURVEY_BATCH; ++i)
    {
        const Vector position = m_allocator->GetNext();
        std::vector<Vector> untried = m_aps;
        for (std::size_t j = 0; j < tried; ++j)
        {
            const std::size_t ap = FindNearest(untried, position);
            untried[ap].z = HUGE_VAL;
            stations.push_back({position, ap});
            links.push_back({{m_aps[ap]}, {position}, m_options.GetFrequency(ap) * 1e6});
        }
    }
    const std::vector<double> gains = GetMeanGains(links);
    for (auto first = gains.begin(); first != gains.end(); first += tried)
    {
        const auto best = std::max_element(first, first + tried);
        places.push_back({stations[best - gains.begin()], *best});
    }
}

double
WlanSite::KeepWeakLinks(double snr)
{
    RestartRegardlessOfRun(*m_allocator);
    std::vector<Place> places;
    Survey(places);
    const auto weaker = [](const Place& a, const Place& b) { return a.gain < b.gain; };
    std::sort(places.begin(), places.end(), weaker);
    const double wanted = m_options.GetNoise() + snr;
    m_txPower = std::min(m_options.txPower, std::round(wanted - places[places.size() / 4].gain));

    const auto miss = [&](const Place& place) { return std::abs(m_txPower + place.gain - wanted); };
    const auto countSuitable = [&]() -> std::size_t {
        return std::count_if(places.begin(), places.end(), [&](const Place& place) {
            return miss(place) < SNR_WINDOW;
        });
    };
    const std::size_t stations = m_options.stations;
    while (places.size() < stations ||
           (countSuitable() < 8 * stations && places.size() < SURVEY_LIMIT))
    {
        Survey(places);
    }
    std::stable_sort(places.begin(), places.end(), [&](const Place& a, const Place& b) {
        return miss(a) < miss(b);
    });
    places.resize(std::max(countSuitable(), stations));

    m_weakLinks.clear();
    for (const Place& place : places)
    {
        m_weakLinks.push_back(place.station);
    }
    std::sort(places.begin(), places.end(), weaker);
    return m_txPower + places[places.size() / 2].gain - m_options.GetNoise();
}

WlanLayout
WlanSite::DrawLayout() const
{
    WlanLayout layout{m_aps, {}, m_txPower};
    const std::size_t count = m_options.stations;
    if (m_weakLinks.empty())
    {
        m_allocator->AssignStreams(PLACEMENT_STREAM);
        while (layout.stations.size() < count)
        {
            // A saturated station's throughput would tell mostly how many share its access point,
            // so there the networks take turns.
            const std::size_t turn = layout.stations.size() % m_aps.size();
            std::size_t tries = m_options.IsSaturated() ? 100 * m_aps.size() : 1;
            WlanLayout::Station station;
            do
            {
                station.position = m_allocator->GetNext();
                station.ap = FindNearest(m_aps, station.position);
            } while (--tries > 0 && station.ap != turn);
            layout.stations.push_back(station);
        }
        return layout;
    }
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(PLACEMENT_STREAM);
    std::vector<std::vector<WlanLayout::Station>> unused(m_aps.size());
    for (const auto& station : m_weakLinks)
    {
        unused[station.ap].push_back(station);
    }
    // The networks take turns, so that their loads are the same in every run.
    for (std::size_t turn = 0; layout.stations.size() < count; ++turn)
    {
        if (auto& pool = unused[turn % unused.size()]; !pool.empty())
        {
            std::swap(pool[uniform->GetInteger(0, pool.size() - 1)], pool.back());
            layout.stations.push_back(pool.back());
            pool.pop_back();
            Vector& position = layout.stations.back().position;
            position.x += uniform->GetValue(-JITTER, JITTER);
            position.y += uniform->GetValue(-JITTER, JITTER);
        }
    }
    return layout;
}

IndoorChannelHelper
WlanSite::DrawChannel(double r)
{
    if (m_options.channel == "log-distance")
    {
        return IndoorChannelHelper(CreateObject<LogDistanceRayleighModel>(CHANNEL_STREAM));
    }
    // A new model starts from the attributes' defaults, which the command line may have set.
    const auto fading = CreateObject<ScatteringFadingModel>();
    if (r >= 0)
    {
        fading->SetAttribute("ScatteringFactor", DoubleValue(r));
        fading->SetAttribute("UseZones", BooleanValue(false));
    }
    m_indoor.SetLossAttribute("Fading", PointerValue(fading));
    m_indoor.AssignStreams(CHANNEL_STREAM);
    return m_indoor;
}

void
SelectRun(uint64_t rngRun, int k, int runs)
{
    RngSeedManager::SetRun(rngRun * runs + k);
}

} // namespace ns3::indoorstudy
