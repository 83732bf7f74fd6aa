// SPDX-License-Identifier: GPL-2.0-only

#include "station-samples.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

/// m; a sender that is this near to where it was is still the same station.
constexpr double SAME_STATION = 0.25;

/// Fewer readings say little beyond the station's offset.
constexpr std::size_t FEWEST_READINGS = 8;

/// A bound with less weight lies far above the model, and says nothing.
constexpr double LEAST_WEIGHT = 0.02;

constexpr std::size_t CLUSTER = 4;

} // namespace

StationSamples::StationSamples(const Survey& survey, const Training& training, const Values& gains)
    : m_survey(survey)
{
    const Training active = training.Against(gains);
    m_weights = active.weights;
    m_residuals = Subtract(active.levels, training.Predict(gains));
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        if (m_weights[i] < LEAST_WEIGHT)
        {
            continue;
        }
        const auto& reading = survey.readings[i];
        const auto found = std::find_if(m_stations.rbegin(), m_stations.rend(), [&](const auto& s) {
            return s.sender == reading.sender &&
                   CalculateDistance(s.position, reading.link.tx.position) <= SAME_STATION;
        });
        if (found == m_stations.rend())
        {
            m_stations.push_back({reading.sender, reading.link.tx.position, {i}});
        }
        else
        {
            found->readings.push_back(i);
        }
    }
    const auto isSparse = [](const Station& s) { return s.readings.size() < FEWEST_READINGS; };
    m_stations.erase(std::remove_if(m_stations.begin(), m_stations.end(), isSparse),
                     m_stations.end());
}

const std::vector<StationSamples::Station>&
StationSamples::GetStations() const
{
    return m_stations;
}

ResidualProcess::Samples
StationSamples::Merge(const Station& station, const std::vector<Indices>& groups) const
{
    const auto count = static_cast<Eigen::Index>(groups.size());
    ResidualProcess::Samples samples{ResidualProcess::Places::Zero(count, 3),
                                     Eigen::VectorXd::Zero(count),
                                     Eigen::VectorXd::Zero(count)};
    for (Eigen::Index row = 0; row < count; ++row)
    {
        for (const std::size_t i : groups[row])
        {
            const Vector place = m_survey.readings[i].link.rx.position - station.position;
            samples.places.row(row) += m_weights[i] * Eigen::RowVector3d(place.x, place.y, place.z);
            samples.residuals[row] += m_weights[i] * m_residuals[i];
            samples.weights[row] += m_weights[i];
        }
        samples.places.row(row) /= samples.weights[row];
        samples.residuals[row] /= samples.weights[row];
    }
    return samples;
}

std::vector<ResidualProcess::Samples>
StationSamples::Average(std::size_t most) const
{
    std::vector<ResidualProcess::Samples> all;
    for (const Station& station : m_stations)
    {
        std::map<std::array<double, 3>, Indices> cells;
        double size = 0.05; // m
        while (cells.empty() || cells.size() > most)
        {
            cells.clear();
            for (const std::size_t i : station.readings)
            {
                const Vector& rx = m_survey.readings[i].link.rx.position;
                cells[{std::round(rx.x / size), std::round(rx.y / size), std::round(rx.z / size)}]
                    .push_back(i);
            }
            size *= 1.15;
        }
        std::vector<Indices> groups;
        groups.reserve(cells.size());
        for (const auto& cell : cells)
        {
            groups.push_back(cell.second);
        }
        all.push_back(Merge(station, groups));
    }
    return all;
}

std::vector<ResidualProcess::Samples>
StationSamples::Thin(std::size_t most) const
{
    std::vector<ResidualProcess::Samples> all;
    for (const Station& station : m_stations)
    {
        // What stands in for a bound has no noise of its own.
        Indices readings;
        std::copy_if(station.readings.begin(),
                     station.readings.end(),
                     std::back_inserter(readings),
                     [&](auto i) { return m_survey.readings[i].level > m_survey.noiseFloor; });
        if (readings.empty())
        {
            continue;
        }
        std::set<std::size_t> kept(readings.begin(), readings.end());
        if (readings.size() > most)
        {
            kept.clear();
            const std::size_t seeds = most / CLUSTER;
            for (std::size_t seed = 0; seed < seeds; ++seed)
            {
                const auto& centre = m_survey.readings[readings[seed * readings.size() / seeds]];
                const Indices near =
                    FindNearest(m_survey, readings, centre.link.rx.position, CLUSTER);
                kept.insert(near.begin(), near.end());
            }
        }
        std::vector<Indices> groups;
        groups.reserve(kept.size());
        for (const std::size_t i : kept)
        {
            groups.push_back({i});
        }
        all.push_back(Merge(station, groups));
    }
    return all;
}

} // namespace ns3::indoorchannel
