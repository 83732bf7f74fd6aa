// SPDX-License-Identifier: GPL-2.0-only

#include "shortlist.h"

#include "../../helper/internal/floor-area.h"
#include "../../helper/wlan/speed-test.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

constexpr double USUAL_PLACES = 100;

/// Layouts that the search carries from one added access point to the next, at least.
constexpr std::size_t BEAM = 30;

/// m. Finalists nearer to each other than this would mostly succeed or fail together.
constexpr double DISTINCT = 4;

bool
AreAlike(const Layout& a, const Layout& b)
{
    return std::all_of(a.begin(), a.end(), [&](const Vector& own) {
        return std::any_of(b.begin(), b.end(), [&](const Vector& other) {
            return CalculateDistance(own, other) < DISTINCT;
        });
    });
}

/// \return the storey whose height is nearest
const FloorPlan::Storey&
FindStorey(const FloorPlan& plan, double z)
{
    const auto distance = [z](const FloorPlan::Storey& storey) {
        return std::max(storey.elevation - z, z - storey.elevation - storey.height);
    };
    return *std::min_element(
        plan.storeys.begin(),
        plan.storeys.end(),
        [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

} // namespace

double
GetWorstQuarter(std::vector<double> mbps, const std::vector<double>& loads)
{
    const double best = *std::max_element(mbps.begin(), mbps.end());
    for (std::size_t i = 0; i < mbps.size(); ++i)
    {
        mbps[i] = loads[i] > 0 && mbps[i] > 0.9 * loads[i] ? best : mbps[i];
    }
    std::sort(mbps.begin(), mbps.end());
    mbps.resize((mbps.size() + 3) / 4);
    return std::accumulate(mbps.begin(), mbps.end(), 0.0) / static_cast<double>(mbps.size());
}

std::vector<DeviceRow>
AddCopies(std::vector<DeviceRow> rows, const DeviceRow& ap, const Layout& layout)
{
    DeviceRow copy = ap;
    copy.source = "the new access point";
    copy.notes.clear();
    copy.cells.erase("ap");
    if (const auto channel = copy.FindNumber("channel"))
    {
        copy.cells.emplace("band", *channel <= 14 ? "2.4" : "5");
        copy.cells.erase("channel");
    }
    int number = 0;
    for (const Vector& place : layout)
    {
        copy.position = place;
        do
        {
            copy.name = "New " + std::to_string(++number);
        } while (std::any_of(rows.begin(), rows.end(), [&](const DeviceRow& row) {
            return row.name == copy.name;
        }));
        rows.push_back(copy);
    }
    return rows;
}

std::vector<Vector>
ListPlaces(const FloorPlan& plan,
           const std::vector<DeviceRow>& rows,
           const DeviceRow& ap,
           double spacing)
{
    const double height = ap.position.z - FindStorey(plan, ap.position.z).elevation;
    std::vector<Vector> all;
    for (const FloorPlan::Storey& storey : plan.storeys)
    {
        if (std::any_of(rows.begin(), rows.end(), [&](const DeviceRow& row) {
                const double above = row.position.z - storey.elevation;
                return !row.radio.isAccessPoint && above >= 0 && above <= storey.height;
            }))
        {
            const double own = std::min(height, storey.height - 0.1);
            const FloorArea floor(plan, storey, own);
            for (std::size_t i = 0; i < floor.CountPlaces(); ++i)
            {
                all.emplace_back(floor.GetPlace(i).x, floor.GetPlace(i).y, storey.elevation + own);
            }
        }
    }
    if (spacing == 0)
    {
        spacing =
            std::max(FloorArea::CELL * std::sqrt(static_cast<double>(all.size()) / USUAL_PLACES),
                     1.0);
    }
    // In each square, the free place that is nearest to its middle.
    std::map<std::array<double, 3>, Vector> squares;
    for (const Vector& at : all)
    {
        const Vector middle((std::floor(at.x / spacing) + 0.5) * spacing,
                            (std::floor(at.y / spacing) + 0.5) * spacing,
                            at.z);
        Vector& best = squares.try_emplace({at.z, middle.x, middle.y}, at).first->second;
        best = CalculateDistance(at, middle) < CalculateDistance(best, middle) ? at : best;
    }
    const auto round = [](double metres) { return std::round(metres * 10) / 10; };
    std::vector<Vector> places;
    places.reserve(squares.size());
    for (const auto& [square, at] : squares)
    {
        places.emplace_back(round(at.x), round(at.y), std::round(at.z * 100) / 100);
    }
    return places;
}

Shortlist::Shortlist(const SiteSpecificPropagationLossModel& model,
                     const std::vector<DeviceRow>& rows,
                     const DeviceRow& ap,
                     std::vector<Vector> places,
                     const TrafficSettings& traffic)
    : m_places(std::move(places))
{
    const auto getOffer = [&](const NetworkPlan& plan, std::size_t station) {
        const WlanNode& own = plan.nodes[plan.accessPoints + station];
        const WlanNode& server = plan.nodes[*own.ap];
        const SpeedTest test(server, own, traffic);
        return Offer{*own.ap,
                     plan.GetMeanRssi(station, true),
                     test.Predict(model, GetDownlink(model, server, own)).throughput};
    };
    const NetworkPlan present = PlanNetwork(rows, model);
    for (std::size_t station = 0; station < present.gainsDb.size(); ++station)
    {
        m_present.push_back(getOffer(present, station));
        m_loads.push_back(present.nodes[present.accessPoints + station].load.mbps);
    }
    for (const Vector& place : m_places)
    {
        const NetworkPlan plan = PlanNetwork(AddCopies(rows, ap, {place}), model);
        auto& offers = m_offers.emplace_back(m_present);
        for (std::size_t station = 0; station < offers.size(); ++station)
        {
            if (plan.nodes[plan.accessPoints + station].ap == present.accessPoints)
            {
                offers[station] = getOffer(plan, station);
                offers[station].ap += m_offers.size() - 1;
            }
        }
    }
}

double
Shortlist::Judge(const std::vector<std::size_t>& chosen) const
{
    std::vector<Offer> taken = m_present;
    std::map<std::size_t, std::vector<std::pair<double, std::size_t>>> demands; // of airtime, by AP
    for (std::size_t i = 0; i < taken.size(); ++i)
    {
        for (const std::size_t place : chosen)
        {
            taken[i] =
                m_offers[place][i].rssiDbm > taken[i].rssiDbm ? m_offers[place][i] : taken[i];
        }
        if (taken[i].mbps > 0)
        {
            demands[taken[i].ap].emplace_back(m_loads[i] > 0 ? m_loads[i] / taken[i].mbps : 1, i);
        }
    }
    // Equal shares of the air, of which the modest leave some to the others.
    std::vector<double> mbps(taken.size());
    for (auto& [ap, stations] : demands)
    {
        std::sort(stations.begin(), stations.end());
        double left = 1;
        auto waiting = static_cast<double>(stations.size());
        for (const auto& [demand, i] : stations)
        {
            const double share = std::min(demand, left / waiting--);
            mbps[i] = share * taken[i].mbps;
            left -= share;
        }
    }
    // The geometric mean breaks ties, as when the worst stations need two more access points.
    double logs = 0;
    for (const double each : mbps)
    {
        logs += std::log1p(each) / static_cast<double>(mbps.size());
    }
    return GetWorstQuarter(mbps, m_loads) + 0.01 * std::expm1(logs);
}

std::vector<Layout>
Shortlist::Choose(std::size_t added, std::size_t finalists) const
{
    using Indices = std::vector<std::size_t>;
    std::vector<std::pair<double, Indices>> kept(1);
    for (std::size_t step = 1; step <= added; ++step)
    {
        std::set<Indices> longer;
        for (const auto& [merit, chosen] : kept)
        {
            for (std::size_t place = 0; place < m_places.size(); ++place)
            {
                std::set<std::size_t> next(chosen.begin(), chosen.end());
                if (next.insert(place).second)
                {
                    longer.emplace(next.begin(), next.end());
                }
            }
        }
        kept.clear();
        for (const Indices& chosen : longer)
        {
            kept.emplace_back(-Judge(chosen), chosen);
        }
        std::sort(kept.begin(), kept.end());
        kept.resize(step < added ? std::min(kept.size(), std::max(finalists, BEAM)) : kept.size());
    }
    std::vector<Layout> layouts;
    std::vector<Layout> reserves;
    for (auto next = kept.begin(); next != kept.end() && layouts.size() < finalists; ++next)
    {
        Layout layout;
        for (const std::size_t place : next->second)
        {
            layout.push_back(m_places[place]);
        }
        const bool isNew = std::none_of(layouts.begin(), layouts.end(), [&](const Layout& better) {
            return AreAlike(layout, better);
        });
        (isNew ? layouts : reserves).push_back(layout);
    }
    layouts.insert(layouts.end(), reserves.begin(), reserves.end());
    layouts.resize(std::min(layouts.size(), finalists));
    return layouts;
}

} // namespace ns3::indoorchannel
