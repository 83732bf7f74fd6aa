// SPDX-License-Identifier: GPL-2.0-only

#include "survey.h"

#include "../../../model/support/text.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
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
    Survey::Row weakest{HUGE_VAL};
    Survey::Row strongest{-HUGE_VAL};

    Vector Mean(const Vector& total) const
    {
        return {total.x / rows, total.y / rows, total.z / rows};
    }
};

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
MakeSurvey(const SurveyTable& table, const IndoorLink& blank, double cell)
{
    std::map<std::tuple<std::string, Place, Place>, Sum> sums;
    for (const SurveyEntry& entry : table.entries)
    {
        const Vector tx(entry.tx[0], entry.tx[1], entry.tx[2]);
        const Vector rx(entry.rx[0], entry.rx[1], entry.rx[2]);
        const Survey::Row row{entry.level, entry.line};
        Sum& sum = sums[{entry.sender, CellOf(tx, cell), CellOf(rx, cell)}];
        sum = {sum.tx + tx,
               sum.rx + rx,
               sum.power + std::pow(10, row.level / 10),
               sum.rows + 1,
               row.level < sum.weakest.level ? row : sum.weakest,
               row.level > sum.strongest.level ? row : sum.strongest};
    }

    Survey survey;
    survey.rows = table.rows;
    survey.source = table.source;
    for (const auto& [key, sum] : sums)
    {
        if (survey.senders.empty() || survey.senders.back() != std::get<0>(key))
        {
            survey.senders.push_back(std::get<0>(key));
        }
        IndoorLink link = blank;
        link.tx.position = sum.Mean(sum.tx);
        link.rx.position = sum.Mean(sum.rx);
        // Rounding must not lift a level off the noise floor.
        const double level = std::min(10 * std::log10(sum.power / sum.rows), sum.strongest.level);
        survey.readings.push_back(
            {survey.senders.size() - 1, link, level, 0, sum.weakest, sum.strongest});
    }
    return survey;
}

void
AddUnheard(Survey& survey, double cell)
{
    constexpr double SAME_PLACE = 0.25; // m
    std::map<Place, Survey::Reading> points;
    std::map<std::size_t, Vector> senders;
    std::set<std::pair<std::size_t, Place>> heard;
    for (const auto& reading : survey.readings)
    {
        const Place point = CellOf(reading.link.rx.position, cell);
        points.emplace(point, reading);
        heard.emplace(reading.sender, point);
        const Vector& tx = reading.link.tx.position;
        if (CalculateDistance(senders.emplace(reading.sender, tx).first->second, tx) > SAME_PLACE)
        {
            throw IndoorChannelError(survey.source + ": line " +
                                     std::to_string(reading.weakest.line) + ": " +
                                     Quote(survey.senders[reading.sender]) +
                                     " has moved, so it is not known where it went unheard; give "
                                     "each position a tx_id of its own, or leave out --unheard");
        }
    }
    for (const auto& [sender, position] : senders)
    {
        for (const auto& [point, other] : points)
        {
            if (heard.count({sender, point}) == 0)
            {
                const Survey::Row none{-HUGE_VAL, other.weakest.line};
                survey.readings.push_back({sender, other.link, none.level, 0, none, none});
                survey.readings.back().link.tx.position = position;
            }
        }
    }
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
