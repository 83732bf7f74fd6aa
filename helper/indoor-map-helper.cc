// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-map-helper.h"

#include "../model/propagation/position-check.h"
#include "../model/support/input-limits.h"
#include "../model/support/text-file.h"
#include "map/coverage-drawing.h"
#include "map/node-drawing.h"
#include "map/picture-files.h"
#include "map/plan-table.h"
#include "map/wifi-coverage.h"
#include "wlan/estimate.h"

#include "ns3/antenna-diversity.h"
#include "ns3/indoor-channel-error.h"

#include <filesystem>
#include <functional>

namespace ns3
{

using namespace indoorchannel;

namespace
{

void
Require(bool condition, const std::string& message)
{
    if (!condition)
    {
        throw IndoorChannelError(message);
    }
}

void
RequireInReach(const std::string& what, std::initializer_list<double> lengths)
{
    for (const double length : lengths)
    {
        Require(std::abs(length) <= GetLimit(Limit::COORDINATE),
                what + " of " + FormatNumber(length) + " m is beyond " +
                    DescribeLimit(Limit::COORDINATE));
    }
}

void
CheckPlacement(const MapSettings& settings)
{
    PositionCheck check(*settings.model);
    for (const auto& tx : settings.transmitters)
    {
        check.Check("the transmitter " + Quote(tx.name), tx.position);
    }
    if (settings.receiver)
    {
        check.Check("the receiver", *settings.receiver);
    }
}

/// \return the strongest paths to the receiver, strongest first
std::vector<Ray>
TraceRays(const MapSettings& settings, const Vector& receiver)
{
    Require(!settings.transmitters.empty(), "paths need a transmitter as well as a receiver");
    std::vector<Ray> rays;
    for (const auto& transmitter : settings.transmitters)
    {
        const IndoorLink link = settings.GetLink(transmitter, receiver);
        for (const auto& path : settings.model->GetPaths(link))
        {
            Ray ray{{transmitter.position}, IndoorGainToDb(path.GetGain()), path.delay};
            for (const auto& interaction : path.interactions)
            {
                ray.points.push_back(interaction.position);
            }
            ray.points.push_back(receiver);
            rays.push_back(std::move(ray));
        }
    }
    std::stable_sort(rays.begin(), rays.end(), [](const Ray& a, const Ray& b) {
        return a.gainDb > b.gainDb;
    });
    rays.resize(std::min(rays.size(), settings.paths));
    return rays;
}

std::string
DrawPlan(const MapSettings& settings, const std::vector<Ray>& rays)
{
    PlanCanvas canvas(settings.GetArea(0.015));
    settings.DrawLevel(canvas);
    DrawRays(canvas, rays);
    DrawDevices(canvas, settings);
    std::vector<std::string> remarks{FormatNumber(settings.GetStorey().height) + " m high"};
    if (settings.receiver)
    {
        canvas.DrawMarker({settings.receiver->x, settings.receiver->y}, "#1b65d6", "Rx");
        remarks.push_back((rays.empty() ? "no path"
                           : rays.size() == 1
                               ? "the strongest path"
                               : "the " + std::to_string(rays.size()) + " strongest paths") +
                          " at " + settings.DescribeFrequency());
    }
    return canvas.Finish(settings.GetTitle(), settings.GetSubtitle(remarks));
}

} // namespace

IndoorMapHelper::IndoorMapHelper(Ptr<const SiteSpecificPropagationLossModel> model)
    : m_settings(std::make_unique<MapSettings>())
{
    Require(PeekPointer(model) != nullptr, "IndoorMapHelper needs a loss model");
    m_settings->model = model;
}

IndoorMapHelper::~IndoorMapHelper() = default;

void
IndoorMapHelper::AddTransmitter(const Vector& position, const std::string& name)
{
    RequireInReach("a transmitter's coordinate", {position.x, position.y, position.z});
    auto& all = m_settings->transmitters;
    all.push_back({position, name.empty() ? "Tx " + std::to_string(all.size() + 1) : name});
}

void
IndoorMapHelper::AddTransmitter(const Vector& position,
                                const std::string& name,
                                const IndoorAntenna& antenna,
                                std::optional<double> power)
{
    Require(std::abs(power.value_or(0)) <= 300, "the transmit power must be from -300 to 300 dBm");
    AddTransmitter(position, name);
    m_settings->transmitters.back().antenna = antenna;
    m_settings->transmitters.back().powerDbm = power;
}

void
IndoorMapHelper::ReadDevices(const std::string& path)
{
    const auto rows = ReadDeviceTable(path);
    m_settings->devices.insert(m_settings->devices.end(), rows.begin(), rows.end());
}

void
IndoorMapHelper::SetClient(const std::string& client,
                           IndoorWlanHelper::Traffic traffic,
                           IndoorWlanHelper::Direction direction)
{
    m_settings->client.name = client;
    m_settings->client.tcp = traffic == IndoorWlanHelper::TCP;
    m_settings->client.down = direction == IndoorWlanHelper::DOWN;
}

void
IndoorMapHelper::SetOthersBusy(bool busy)
{
    m_settings->client.othersBusy = busy;
}

void
IndoorMapHelper::SetThreshold(double threshold)
{
    Require(std::isfinite(threshold), "the threshold must be finite");
    m_settings->threshold = threshold;
}

double
IndoorMapHelper::GetShare() const
{
    Require(m_share.has_value(), "there is no share before SetThreshold and WriteMap");
    return *m_share;
}

void
IndoorMapHelper::ShowPaths(const Vector& receiver, std::size_t count)
{
    RequireInReach("the receiver's coordinate", {receiver.x, receiver.y, receiver.z});
    Require(count > 0, "the number of paths must be at least 1");
    m_settings->receiver = receiver;
    m_settings->paths = count;
}

void
IndoorMapHelper::SetFrequency(double frequency)
{
    Require(std::isfinite(frequency) && frequency > 0, "a map's frequency must be more than 0 Hz");
    m_settings->frequency = frequency;
}

void
IndoorMapHelper::SetTxPower(double power)
{
    Require(std::abs(power) <= 300, "the transmit power must be from -300 to 300 dBm");
    m_settings->txPower = power;
}

void
IndoorMapHelper::SetStorey(std::size_t storey)
{
    const std::size_t count = m_settings->model->GetFloorPlan().storeys.size();
    Require(storey < count,
            "there is no storey " + std::to_string(storey) + "; they count from 0 to " +
                std::to_string(count - 1));
    m_settings->storey = storey;
}

void
IndoorMapHelper::SetHeight(double height)
{
    RequireInReach("a height", {height});
    m_settings->height = height;
}

void
IndoorMapHelper::SetArea(const FloorPlan::Point& corner, const FloorPlan::Point& opposite)
{
    RequireInReach("an area's coordinate", {corner.x, corner.y, opposite.x, opposite.y});
    Require(std::min(std::abs(corner.x - opposite.x), std::abs(corner.y - opposite.y)) >= 1e-3,
            "the area must be at least 1 mm each way; give two opposite corners");
    m_settings->area.emplace().Add({corner, opposite});
}

void
IndoorMapHelper::SetResolution(double step)
{
    RequireInReach("a resolution", {step});
    Require(step > 0, "the resolution must be more than 0 m");
    m_settings->step = step;
}

void
IndoorMapHelper::SetRange(double low, double high)
{
    Require(std::isfinite(high - low) && high - low >= 1e-6, "the range must run from low to high");
    m_settings->range = {low, high};
}

void
IndoorMapHelper::SetDiversity(Combining combining,
                              std::size_t antennas,
                              double spacing,
                              double outage)
{
    const std::map<Combining, MapSettings::Diversity> schemes{
        {Combining::SEL, {"SEL", &DiversityGains::sel, antennas, spacing, outage}},
        {Combining::EGC, {"EGC", &DiversityGains::egc, antennas, spacing, outage}},
        {Combining::MRC, {"MRC", &DiversityGains::mrc, antennas, spacing, outage}}};
    Require(schemes.count(combining) > 0, "a map's combining must be SEL, EGC or MRC");
    Require(antennas >= 2 && antennas <= 16, "a map's antennas must number from 2 to 16");
    Require(spacing > 0 && spacing <= 100, "the spacing must be over 0, and up to 100 wavelengths");
    Require(outage >= 0.01 && outage <= 0.5, "a map's outage must be from 0.01 to 0.5");
    m_settings->diversity = schemes.at(combining);
}

void
IndoorMapHelper::SetTitle(const std::string& title)
{
    m_settings->title = title;
}

void
IndoorMapHelper::SetBackdrop(const std::string& preview)
{
    m_settings->backdrops = ReadBackdrops(preview);
}

std::vector<std::string>
IndoorMapHelper::WritePlan(const std::string& path) const
{
    const MapSettings settings = WithAccessPoints(*m_settings);
    auto files = ChooseFiles(path);
    CheckPlacement(settings);
    const auto rays =
        settings.receiver ? TraceRays(settings, *settings.receiver) : std::vector<Ray>{};
    WritePicture(
        files,
        [&] { return DrawPlan(settings, rays); },
        [&] { return TabulatePlan(settings.model->GetFloorPlan(), settings.GetLevel(), rays); });
    return files;
}

std::vector<std::string>
IndoorMapHelper::WriteMap(Quantity quantity, const std::string& path) const
{
    const MapSettings settings = WithAccessPoints(*m_settings);
    Require(!settings.transmitters.empty(), "a map needs at least one transmitter");
    Require(quantity < SINR || !settings.devices.empty(),
            "a map of SINR, rate or throughput needs radios: give it a table of devices");
    Require(quantity != BEST_SERVER || !settings.threshold, "the best server has no threshold");
    for (const auto& tx : settings.transmitters)
    {
        Require(tx.powerDbm || settings.txPower || !settings.HasPower(),
                "the transmitter " + Quote(tx.name) + " has no power, though others have");
    }
    Require(quantity != UNCERTAINTY || settings.model->GetFloorPlan().correction,
            "the plan holds no survey, so its uncertainty is not known; run indoor-channel "
            "calibrate --output");
    auto files = ChooseFiles(path);
    CheckPlacement(settings);
    if (settings.height < 0 || settings.height > settings.GetStorey().height)
    {
        PrintWarning("the map's height of " + FormatNumber(settings.height) +
                     " m is outside the storey; it counts from the storey's floor");
    }
    const Coverage coverage = ComputeCoverage(settings, quantity);
    std::string verdict;
    if (settings.threshold)
    {
        const Measure measure = GetMeasure(settings, quantity);
        m_share = indoorchannel::GetShare(settings, coverage, measure);
        verdict = Fixed(100 * *m_share, 1) + " % of the floor has " +
                  FormatNumber(*settings.threshold) + " " + measure.unit +
                  (measure.lessIsBetter ? " or less" : " or more");
    }
    WritePicture(
        files,
        [&] { return DrawCoverage(settings, coverage, quantity, verdict); },
        [&] { return TabulateCoverage(settings, coverage); });
    return files;
}

std::vector<std::string>
IndoorMapHelper::WriteNodes(const std::string& path, const NodeContainer& nodes) const
{
    auto files = ChooseFiles(path);
    const auto placed = PlaceNodes(*m_settings->model, nodes);
    Require(!placed.empty(), "no node has a mobility model; install them before drawing the nodes");
    for (const auto& node : placed)
    {
        const auto [x, y, z] = node.position;
        Require(std::isfinite(x + y + z),
                "the position of node " + std::to_string(node.id) + " is not finite");
    }
    WritePicture(
        files,
        [&] { return DrawNodes(*m_settings, placed); },
        [&] { return TabulateNodes(placed); });
    return files;
}

} // namespace ns3
