// SPDX-License-Identifier: GPL-2.0-only

#include "survey.h"

#include "../link-table.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

namespace ns3::indoorchannel
{

namespace
{

using Place = std::array<double, 3>;

Place
CellOf(const Vector& position, double cell)
{
    return {std::round(position.x / cell),
            std::round(position.y / cell),
            std::round(position.z / cell)};
}

/// The rows of one reading.
struct Sum
{
    Vector tx;       //!< m
    Vector rx;       //!< m
    double power{0}; //!< mW
    double rows{0};  //!< how many

    Vector Mean(const Vector& total) const
    {
        return {total.x / rows, total.y / rows, total.z / rows};
    }
};

double
ReadLevel(const Table& table, std::size_t row, std::size_t column)
{
    const double level = table.GetNumber(row, column);
    if (level < -200 || level > 30)
    {
        table.Fail(row,
                   column,
                   "must be a received level from -200 to 30 dBm; leave out the rows without one");
    }
    return level;
}

using Places = std::vector<Place>;

/// Cuts the places across their longest side, again and again, and numbers the parts.
void
Divide(Places::iterator first,
       Places::iterator last,
       std::size_t firstArea,
       std::size_t areas,
       std::map<Place, std::size_t>& areaOf)
{
    if (areas == 1)
    {
        std::for_each(first, last, [&](const Place& place) { areaOf[place] = firstArea; });
        return;
    }
    const auto along = [](std::size_t axis) {
        return [axis](const Place& a, const Place& b) {
            return std::tie(a[axis], a) < std::tie(b[axis], b);
        };
    };
    Place extent{};
    for (std::size_t axis = 0; axis < extent.size(); ++axis)
    {
        const auto [low, high] = std::minmax_element(first, last, along(axis));
        extent[axis] = (*high)[axis] - (*low)[axis];
    }
    std::sort(first, last, along(std::max_element(extent.begin(), extent.end()) - extent.begin()));
    const std::size_t half = areas / 2;
    const auto cut = first + static_cast<std::ptrdiff_t>((last - first) * half / areas);
    Divide(first, cut, firstArea, half, areaOf);
    Divide(cut, last, firstArea + half, areas - half, areaOf);
}

} // namespace

Survey
ReadSurvey(const std::string& path, const IndoorLink& blank, double cell)
{
    const LinkTable table(path, blank, {"tx_id", "rssi_dbm|rssi"});
    const std::size_t id = table.GetColumn("tx_id");
    const std::size_t level = table.GetColumn(table.FindColumn("rssi_dbm") ? "rssi_dbm" : "rssi");
    std::map<std::tuple<std::string, Place, Place>, Sum> sums;
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const std::string sender = table.GetText(row, id);
        if (sender.empty())
        {
            table.Fail(row, id, "is empty; name the sender on every row");
        }
        const Vector& tx = table.GetLinks()[row].tx.position;
        const Vector& rx = table.GetLinks()[row].rx.position;
        Sum& sum = sums[{sender, CellOf(tx, cell), CellOf(rx, cell)}];
        sum = {sum.tx + tx,
               sum.rx + rx,
               sum.power + std::pow(10, ReadLevel(table, row, level) / 10),
               sum.rows + 1};
    }

    Survey survey;
    survey.rows = table.GetRowCount();
    for (const auto& [key, sum] : sums)
    {
        if (survey.senders.empty() || survey.senders.back() != std::get<0>(key))
        {
            survey.senders.push_back(std::get<0>(key));
        }
        IndoorLink link = blank;
        link.tx.position = sum.Mean(sum.tx);
        link.rx.position = sum.Mean(sum.rx);
        survey.readings.push_back(
            {survey.senders.size() - 1, link, 10 * std::log10(sum.power / sum.rows)});
    }
    return survey;
}

void
DivideIntoAreas(Survey& survey, std::size_t areas)
{
    const auto placeOf = [](const Survey::Reading& r) { return CellOf(r.link.rx.position, 0.01); };
    Places places(survey.readings.size());
    std::transform(survey.readings.begin(), survey.readings.end(), places.begin(), placeOf);
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    if (places.size() < areas)
    {
        throw IndoorChannelError("the survey has " + std::to_string(places.size()) +
                                 " receiver positions, too few for " + std::to_string(areas) +
                                 " areas; lower --folds");
    }
    std::map<Place, std::size_t> areaOf;
    Divide(places.begin(), places.end(), 0, areas, areaOf);
    for (auto& reading : survey.readings)
    {
        reading.area = areaOf.at(placeOf(reading));
    }
}

} // namespace ns3::indoorchannel
