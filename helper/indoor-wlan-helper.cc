// SPDX-License-Identifier: GPL-2.0-only

#include "indoor-wlan-helper.h"

#include "../model/support/text.h"
#include "map/picture-files.h"
#include "wlan/error-ranges.h"
#include "wlan/trials.h"
#include "wlan/variants.h"

#include "ns3/indoor-channel-error.h"

#include <set>

namespace ns3
{

using namespace indoorchannel;

struct IndoorWlanHelper::Settings
{
    IndoorChannelHelper indoor;
    std::vector<DeviceRow> devices{};
    Trials trials{};
    Comparison comparison{};
};

IndoorWlanHelper::IndoorWlanHelper(const IndoorChannelHelper& indoor)
    : m_settings(new Settings{indoor})
{
}

IndoorWlanHelper::~IndoorWlanHelper() = default;

void
IndoorWlanHelper::ReadDevices(const std::string& path)
{
    const auto rows = ReadDeviceTable(path);
    m_settings->devices.insert(m_settings->devices.end(), rows.begin(), rows.end());
}

void
IndoorWlanHelper::AddDevice(const std::string& name,
                            const std::string& radio,
                            const Vector& position,
                            const std::map<std::string, std::string>& columns)
{
    DeviceRow row;
    row.source = "the device " + Quote(name);
    row.name = name;
    row.Set("radio", radio);
    row.Set("x", FormatExactly(position.x));
    row.Set("y", FormatExactly(position.y));
    row.Set("z", FormatExactly(position.z));
    for (const auto& [column, value] : columns)
    {
        row.Set(column, value);
    }
    m_settings->devices.push_back(row);
}

void
IndoorWlanHelper::SetTraffic(Traffic traffic, Direction direction)
{
    m_settings->trials.traffic.tcp = traffic == TCP;
    m_settings->trials.traffic.down = direction == DOWN;
    m_settings->trials.traffic.up = direction == UP;
}

void
IndoorWlanHelper::SetRuns(uint32_t runs, Time duration)
{
    if (runs < 1 || runs > 100000 || duration < MilliSeconds(10) || duration > Hours(1))
    {
        throw IndoorChannelError(
            "IndoorWlanHelper: there are 1 to 100,000 runs, each of 0.01 to 3,600 seconds");
    }
    m_settings->trials.runs = runs;
    m_settings->trials.traffic.seconds = duration.GetSeconds();
}

void
IndoorWlanHelper::SetOneAtATime(bool alone)
{
    m_settings->trials.oneAtATime = alone;
}

void
IndoorWlanHelper::SetCrowd(uint32_t people)
{
    m_settings->trials.crowd = people;
}

void
IndoorWlanHelper::Compare(const std::string& column, const std::vector<std::string>& values)
{
    const std::set distinct(values.begin(), values.end());
    if (column.empty() || values.size() < 2 || distinct.size() < values.size() ||
        distinct.count("") > 0)
    {
        throw IndoorChannelError("a comparison needs a column and two or more different values, "
                                 "such as combining=none,mrc");
    }
    m_settings->comparison = {ToLower(column), values};
}

std::vector<IndoorWlanHelper::Result>
IndoorWlanHelper::Run() const
{
    const Settings& s = *m_settings;
    const auto model = s.indoor.GetLossModel();
    std::optional<PlanAsDrawn> asDrawn(*model);
    const auto plans =
        PlanVariants(MakeVariants(WithStations(s.devices, model->GetFloorPlan()), s.comparison),
                     *model);
    asDrawn.reset();
    WlanResults results = SimulatePlans(plans, s.trials, s.indoor);
    for (std::size_t i = 0; i < results.size() && !s.comparison.column.empty(); ++i)
    {
        results[i].variant = s.comparison.values[i / plans.front().gainsDb.size()];
    }
    return results;
}

std::vector<std::string>
IndoorWlanHelper::Write(const std::vector<Result>& results, const std::string& path) const
{
    const Settings& s = *m_settings;
    auto files = ChooseFiles(path);
    if (results.empty())
    {
        throw IndoorChannelError("IndoorWlanHelper: there are no results to write");
    }
    const std::string remark =
        std::string(s.trials.traffic.tcp ? "TCP " : "UDP ") +
        (s.trials.traffic.down ? "down" : "up") + " in Mbit/s, " +
        (s.trials.oneAtATime ? "one station at a time" : "all stations together") +
        (s.comparison.column.empty() ? "" : ", " + s.comparison.column + "=" + results[0].variant);
    WritePicture(
        files,
        [&] { return DrawStations(results, s.devices, s.indoor.GetLossModel(), remark); },
        [&] {
            return TabulateStations(results,
                                    s.comparison.column,
                                    DrawsPlanError(*s.indoor.GetLossModel()));
        });
    return files;
}

} // namespace ns3
