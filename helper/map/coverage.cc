// SPDX-License-Identifier: GPL-2.0-only

#include "coverage.h"

#include "../../model/propagation/correction-field.h"
#include "../../model/propagation/model-access.h"
#include "../../model/statistics/fading-area.h"
#include "../../model/support/csv.h"
#include "../../model/support/indoor-channel-error.h"
#include "../../model/support/input-limits.h"
#include "../../model/support/text-file.h"
#include "../../model/support/wavelength.h"
#include "../internal/floor-area.h"
#include "plan-canvas.h"
#include "wifi-coverage.h"

namespace ns3::indoorchannel
{

namespace
{

/// Links evaluated at once; it bounds the memory of a large map.
constexpr std::size_t BATCH = 400000;

Coverage
LayOutGrid(const MapSettings& settings, double defaultPoints)
{
    Coverage grid;
    grid.area = settings.GetArea(0);
    const auto [low, high] = grid.area;
    const double rough = std::sqrt((high.x - low.x) * (high.y - low.y) / defaultPoints);
    grid.step = settings.step.value_or(std::min(RoundStepUp(rough), RoundStepUp(2 * rough) / 2));
    const double columns = std::max(1.0, std::ceil((high.x - low.x) / grid.step - 1e-6));
    const double rows = std::max(1.0, std::ceil((high.y - low.y) / grid.step - 1e-6));
    if (columns * rows > GetLimit(Limit::MAP_POINTS))
    {
        throw IndoorChannelError("a map of " + FormatNumber(columns) + " x " + FormatNumber(rows) +
                                 " points needs a coarser resolution or a smaller area, being " +
                                 "beyond " + DescribeLimit(Limit::MAP_POINTS));
    }
    grid.columns = static_cast<std::size_t>(columns);
    grid.area.high = {low.x + columns * grid.step, low.y + rows * grid.step};
    const double z = settings.GetStorey().elevation + settings.height;
    for (std::size_t row = 0; row < static_cast<std::size_t>(rows); ++row)
    {
        for (std::size_t column = 0; column < grid.columns; ++column)
        {
            grid.samples.push_back({{low.x + (static_cast<double>(column) + 0.5) * grid.step,
                                     low.y + (static_cast<double>(row) + 0.5) * grid.step,
                                     z}});
        }
    }
    return grid;
}

void
FindServers(const MapSettings& settings, std::vector<Coverage::Sample>& samples)
{
    for (std::size_t tx = 0; tx < settings.transmitters.size(); ++tx)
    {
        const auto compare = [&](std::size_t i, const IndoorLinkState& state) {
            auto& sample = samples[i];
            const double leadDb = settings.GetPower(tx) - settings.GetPower(sample.server);
            if (state.meanGain * std::pow(10, leadDb / 10) > sample.meanGain)
            {
                sample = {sample.position,
                          tx,
                          state.meanGain,
                          std::norm(state.channel),
                          state.rmsDelaySpread};
            }
        };
        VisitStates(*settings.model,
                    settings.GetLink(settings.transmitters[tx], {}),
                    samples,
                    compare);
    }
}

/// \return where each antenna is, from the map's point, as the receiver moves over the small area
std::vector<Vector>
GetAntennaOffsets(const MapSettings::Diversity& diversity, double frequency)
{
    const double spacing = diversity.spacing * Wavelength(frequency);
    const FadingArea area({}, frequency);
    std::vector<Vector> offsets;
    for (const auto& point : area.GetPoints())
    {
        for (std::size_t i = 0; i < diversity.antennas; ++i)
        {
            offsets.push_back(point + Vector(static_cast<double>(i) * spacing, 0, 0));
        }
    }
    return offsets;
}

/// \param states those at GetAntennaOffsets, in its order
double
GetDiversityGain(const MapSettings::Diversity& diversity,
                 const IndoorLinkState* states,
                 std::size_t count)
{
    std::vector<std::vector<double>> branches(diversity.antennas);
    for (std::size_t i = 0; i < count; i += diversity.antennas)
    {
        // Each envelope is taken relative to its own local mean, so that a wall through the small
        // area does not pass for fading.
        const auto* end = states + i + diversity.antennas;
        if (std::all_of(states + i, end, [](const auto& state) { return state.meanGain > 0; }))
        {
            for (std::size_t j = 0; j < diversity.antennas; ++j)
            {
                const auto& state = states[i + j];
                branches[j].push_back(std::abs(state.channel) / std::sqrt(state.meanGain));
            }
        }
    }
    if (static_cast<double>(branches[0].size()) * diversity.outage < 1)
    {
        return 0;
    }
    return GetDiversityGains(branches, diversity.outage).*diversity.gain;
}

void
FindDiversityGains(const MapSettings& settings, std::vector<Coverage::Sample>& samples)
{
    const std::size_t count = GetAntennaOffsets(settings.diversity, 1e9).size(); // at any frequency
    for (std::size_t first = 0; first < samples.size(); first += BATCH / count)
    {
        const std::size_t end = std::min(first + BATCH / count, samples.size());
        std::vector<IndoorLink> links;
        for (std::size_t i = first; i < end; ++i)
        {
            IndoorLink link = settings.GetLink(settings.transmitters[samples[i].server], {});
            for (const auto& offset : GetAntennaOffsets(settings.diversity, link.frequency))
            {
                link.rx.position = samples[i].position + offset;
                links.push_back(link);
            }
        }
        const auto states = ModelAccess::GetStatesFromSenders(*settings.model, links);
        for (std::size_t i = first; i < end; ++i)
        {
            samples[i].diversityGain =
                GetDiversityGain(settings.diversity, &states[(i - first) * count], count);
        }
    }
}

} // namespace

void
VisitStates(const SiteSpecificPropagationLossModel& model,
            IndoorLink link,
            const std::vector<Coverage::Sample>& samples,
            const std::function<void(std::size_t, const IndoorLinkState&)>& visit)
{
    for (std::size_t next = 0; next < samples.size();)
    {
        std::vector<IndoorLink> links;
        for (std::size_t i = next; i < std::min(next + BATCH, samples.size()); ++i)
        {
            link.rx.position = samples[i].position;
            links.push_back(link);
        }
        for (const IndoorLinkState& state : ModelAccess::GetStatesFromSenders(model, links))
        {
            visit(next++, state);
        }
    }
}

Coverage
ComputeCoverage(const MapSettings& settings, IndoorMapHelper::Quantity quantity)
{
    const bool withDiversity = quantity == IndoorMapHelper::DIVERSITY_GAIN;
    const bool withWifi = quantity >= IndoorMapHelper::SINR;
    Coverage coverage = LayOutGrid(settings, withDiversity ? 1000 : withWifi ? 4000 : 15000);
    coverage.hasDiversity = withDiversity;
    withWifi ? FindWifiCoverage(settings, quantity, coverage)
             : FindServers(settings, coverage.samples);
    const CorrectionField correction(settings.model->GetFloorPlan());
    const double frequency = settings.GetLink({}, {}).frequency;
    for (auto& sample : coverage.samples)
    {
        const auto& server = settings.transmitters[sample.server];
        const Vector& tx = server.position;
        const Vector& rx = sample.position;
        sample.uncertainty = correction.GetDeviationDb({tx.x, tx.y, tx.z},
                                                       {rx.x, rx.y, rx.z},
                                                       server.frequency.value_or(frequency));
    }
    if (withDiversity)
    {
        FindDiversityGains(settings, coverage.samples);
    }
    return coverage;
}

bool
Measure::Meets(const Coverage::Sample& sample, double threshold) const
{
    return sample.meanGain > 0 &&
           (lessIsBetter ? value(sample) <= threshold : value(sample) >= threshold);
}

Measure
GetMeasure(const MapSettings& settings, IndoorMapHelper::Quantity quantity)
{
    using Sample = Coverage::Sample;
    const auto level = [&settings](const std::string& kind, double Sample::*gain) {
        const std::string unit = settings.HasPower() ? "dBm" : "dB";
        return Measure{kind + (settings.HasPower() ? " received power (" : " gain (") + unit + ")",
                       unit,
                       [&settings, gain](const Sample& sample) {
                           return settings.GetPower(sample.server) + IndoorGainToDb(sample.*gain);
                       }};
    };
    const auto& diversity = settings.diversity;
    switch (quantity)
    {
    case IndoorMapHelper::FADING:
        return level("instantaneous", &Sample::gain);
    case IndoorMapHelper::DELAY_SPREAD:
        return {"rms delay spread (ns)",
                "ns",
                [](const Sample& sample) { return sample.delaySpread * 1e9; },
                true};
    case IndoorMapHelper::DIVERSITY_GAIN:
        return {diversity.name + " gain at " + FormatNumber(diversity.outage * 100) +
                    " % outage (dB), " + std::to_string(diversity.antennas) + " antennas " +
                    FormatNumber(diversity.spacing) + " wavelengths apart",
                "dB",
                &Sample::diversityGain};
    case IndoorMapHelper::UNCERTAINTY:
        return {"standard deviation of the local mean's error (dB)",
                "dB",
                &Sample::uncertainty,
                true};
    case IndoorMapHelper::SINR:
        return {"local mean SINR at one antenna (dB)", "dB", &Sample::sinrDb};
    case IndoorMapHelper::RATE:
        return {"PHY rate (Mbit/s)", "Mbit/s", &Sample::rate};
    case IndoorMapHelper::THROUGHPUT:
        return {std::string(settings.client.tcp ? "TCP" : "UDP") +
                    " throughput of one client alone (Mbit/s)",
                "Mbit/s",
                &Sample::throughput};
    default:
        return level("local mean", &Sample::meanGain);
    }
}

double
GetShare(const MapSettings& settings, const Coverage& coverage, const Measure& measure)
{
    const FloorPlan& plan = settings.model->GetFloorPlan();
    const auto [low, high] = coverage.area;
    std::vector<double> weights(coverage.samples.size());
    for (const std::size_t storey : settings.GetLevel())
    {
        const FloorArea floor(plan, plan.storeys[storey], FloorArea::HEADROOM);
        for (std::size_t i = 0; i < floor.CountPlaces(); ++i)
        {
            if (const auto [x, y] = floor.GetPlace(i);
                x >= low.x && x < high.x - 1e-6 && y >= low.y && y < high.y - 1e-6)
            {
                ++weights.at(static_cast<std::size_t>((y - low.y) / coverage.step) *
                                 coverage.columns +
                             static_cast<std::size_t>((x - low.x) / coverage.step));
            }
        }
    }
    if (*std::max_element(weights.begin(), weights.end()) == 0) // open space
    {
        weights.assign(weights.size(), 1);
    }
    double all = 0;
    double met = 0;
    for (std::size_t i = 0; i < weights.size(); ++i)
    {
        all += weights[i];
        met += measure.Meets(coverage.samples[i], *settings.threshold) ? weights[i] : 0;
    }
    return met / all;
}

std::string
TabulateCoverage(const MapSettings& settings, const Coverage& coverage)
{
    std::string csv = "x,y,z,server,mean_gain_db,gain_db,rms_delay_ns";
    csv += settings.HasPower() ? ",mean_power_dbm,power_dbm" : "";
    csv += coverage.hasDiversity ? ",diversity_gain_db" : "";
    csv += coverage.hasWifi ? ",sinr_db,phy_rate_mbps,mbps" : "";
    const bool surveyed = settings.model->GetFloorPlan().correction != nullptr;
    csv += surveyed ? ",uncertainty_db\n" : "\n";
    for (const auto& sample : coverage.samples)
    {
        const double mean = IndoorGainToDb(sample.meanGain);
        const double now = IndoorGainToDb(sample.gain);
        std::vector<std::string> cells{
            FormatNumber(sample.position.x, 12),
            FormatNumber(sample.position.y, 12),
            FormatNumber(sample.position.z, 12),
            sample.meanGain > 0 ? AsPlainText(settings.transmitters[sample.server].name) : "",
            FormatNumber(mean),
            FormatNumber(now),
            FormatNumber(sample.delaySpread * 1e9)};
        if (settings.HasPower())
        {
            cells.push_back(FormatNumber(settings.GetPower(sample.server) + mean));
            cells.push_back(FormatNumber(settings.GetPower(sample.server) + now));
        }
        if (coverage.hasDiversity)
        {
            cells.push_back(FormatNumber(sample.diversityGain));
        }
        if (coverage.hasWifi)
        {
            cells.insert(cells.end(),
                         {FormatNumber(sample.sinrDb),
                          FormatNumber(sample.rate),
                          FormatNumber(sample.throughput)});
        }
        if (surveyed)
        {
            cells.push_back(FormatNumber(sample.uncertainty));
        }
        csv += CsvLine(cells);
    }
    return csv;
}

} // namespace ns3::indoorchannel
