// SPDX-License-Identifier: GPL-2.0-only

#include "coverage.h"

#include "../../model/propagation/correction-field.h"
#include "../../model/statistics/fading-area.h"
#include "../../model/support/csv.h"
#include "../../model/support/indoor-channel-error.h"
#include "../../model/support/input-limits.h"
#include "../../model/support/text-file.h"
#include "../../model/support/wavelength.h"
#include "plan-canvas.h"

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
    IndoorLink link = settings.GetLink({}, {});
    const std::size_t total = settings.transmitters.size() * samples.size();
    for (std::size_t first = 0; first < total; first += BATCH)
    {
        std::vector<IndoorLink> links;
        for (std::size_t i = first; i < std::min(first + BATCH, total); ++i)
        {
            link.tx.position = settings.transmitters[i / samples.size()].position;
            link.rx.position = samples[i % samples.size()].position;
            links.push_back(link);
        }
        const auto states = settings.model->GetStates(links);
        for (std::size_t i = first; i < first + states.size(); ++i)
        {
            auto& sample = samples[i % samples.size()];
            const auto& state = states[i - first];
            if (state.meanGain > sample.meanGain)
            {
                sample = {sample.position,
                          i / samples.size(),
                          state.meanGain,
                          std::norm(state.channel),
                          state.rmsDelaySpread};
            }
        }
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
    IndoorLink link = settings.GetLink({}, {});
    const auto offsets = GetAntennaOffsets(settings.diversity, link.frequency);
    for (std::size_t first = 0; first < samples.size(); first += BATCH / offsets.size())
    {
        const std::size_t end = std::min(first + BATCH / offsets.size(), samples.size());
        std::vector<IndoorLink> links;
        for (std::size_t i = first; i < end; ++i)
        {
            link.tx.position = settings.transmitters[samples[i].server].position;
            for (const auto& offset : offsets)
            {
                link.rx.position = samples[i].position + offset;
                links.push_back(link);
            }
        }
        const auto states = settings.model->GetStates(links);
        for (std::size_t i = first; i < end; ++i)
        {
            samples[i].diversityGain = GetDiversityGain(settings.diversity,
                                                        &states[(i - first) * offsets.size()],
                                                        offsets.size());
        }
    }
}

} // namespace

Coverage
ComputeCoverage(const MapSettings& settings, bool withDiversity)
{
    const double z = settings.GetStorey().elevation + settings.height;
    const bool tracesEachPoint =
        std::any_of(settings.transmitters.begin(),
                    settings.transmitters.end(),
                    [z](const auto& transmitter) { return transmitter.position.z <= z; });
    Coverage coverage = LayOutGrid(settings, withDiversity || tracesEachPoint ? 1000 : 15000);
    if (tracesEachPoint)
    {
        PrintWarning("the map's height is not below every transmitter, which makes it slow: a link "
                     "is traced from its higher end");
    }
    coverage.hasDiversity = withDiversity;
    FindServers(settings, coverage.samples);
    const CorrectionField correction(settings.model->GetFloorPlan());
    const double frequency = settings.GetLink({}, {}).frequency;
    for (auto& sample : coverage.samples)
    {
        const Vector& tx = settings.transmitters[sample.server].position;
        const Vector& rx = sample.position;
        sample.uncertainty =
            correction.GetDeviationDb({tx.x, tx.y, tx.z}, {rx.x, rx.y, rx.z}, frequency);
    }
    if (withDiversity)
    {
        FindDiversityGains(settings, coverage.samples);
    }
    return coverage;
}

std::string
TabulateCoverage(const MapSettings& settings, const Coverage& coverage)
{
    std::string csv = "x,y,z,server,mean_gain_db,gain_db,rms_delay_ns";
    csv += settings.txPower ? ",mean_power_dbm,power_dbm" : "";
    csv += coverage.hasDiversity ? ",diversity_gain_db" : "";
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
        if (settings.txPower)
        {
            cells.push_back(FormatNumber(*settings.txPower + mean));
            cells.push_back(FormatNumber(*settings.txPower + now));
        }
        if (coverage.hasDiversity)
        {
            cells.push_back(FormatNumber(sample.diversityGain));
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
