// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-summary.h"

#include "output.h"
#include "paper-sites.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::indoorstudy
{
namespace
{

constexpr int CSV_DECIMALS = 5;

const std::vector<std::pair<std::string, double WlanResult::*>> FIGURES{
    {"throughput_mbps", &WlanResult::throughput},
    {"frame_error_rate", &WlanResult::frameErrorRate},
    {"delay_ms", &WlanResult::delay},
    {"outage", &WlanResult::outage},
    {"fairness", &WlanResult::fairness},
};

} // namespace

Estimate
EstimateMean(const std::vector<WlanResult>& runs, double WlanResult::*figure)
{
    std::vector<double> samples(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i)
    {
        samples[i] = runs[i].*figure;
    }
    return EstimateMean(samples);
}

Estimate
EstimateGain(const std::vector<WlanResult>& runs, const std::vector<WlanResult>& others)
{
    std::vector<double> gains(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i)
    {
        gains[i] = runs[i].throughput - others.at(i).throughput;
    }
    return EstimateMean(gains);
}

std::vector<double>
PoolStations(const std::vector<WlanResult>& runs)
{
    std::vector<double> pool;
    for (const WlanResult& run : runs)
    {
        pool.insert(pool.end(), run.stations.begin(), run.stations.end());
    }
    std::sort(pool.begin(), pool.end());
    return pool;
}

Estimate
EstimateStationMean(const std::vector<WlanResult>& runs)
{
    const auto [mean, error] = EstimateMean(runs, &WlanResult::throughput);
    const auto stations = static_cast<double>(runs.at(0).stations.size());
    return {mean / stations, error / stations};
}

Estimate
EstimateStationQuantile(const std::vector<WlanResult>& runs, double share)
{
    const double value = Quantile(PoolStations(runs), share);
    if (runs.size() < 2)
    {
        return {value, NAN};
    }
    constexpr int RESAMPLES = 1000;
    std::mt19937 generator(1);
    std::vector<WlanResult> drawn(runs.size());
    double squares = 0;
    for (int i = 0; i < RESAMPLES; ++i)
    {
        std::generate(drawn.begin(), drawn.end(), [&] { return runs[generator() % runs.size()]; });
        squares += std::pow(Quantile(PoolStations(drawn), share) - value, 2);
    }
    return {value,
            indoorchannel::StudentT(static_cast<double>(runs.size())) *
                std::sqrt(squares / RESAMPLES)};
}

std::vector<std::string>
WithFigureColumns(std::vector<std::string> columns, bool intervals)
{
    for (const auto& [name, figure] : FIGURES)
    {
        columns.push_back(name);
        if (intervals)
        {
            columns.push_back(name + "_ci95");
        }
    }
    return columns;
}

std::vector<std::string>
WithFigures(std::vector<std::string> cells, const WlanResult& run)
{
    for (const auto& [name, figure] : FIGURES)
    {
        cells.push_back(Fixed(run.*figure, CSV_DECIMALS));
    }
    return cells;
}

std::vector<std::string>
WithFigures(std::vector<std::string> cells, const std::vector<WlanResult>& runs)
{
    for (const auto& [name, figure] : FIGURES)
    {
        const auto [mean, error] = EstimateMean(runs, figure);
        cells.insert(cells.end(), {Fixed(mean, CSV_DECIMALS), Fixed(error, CSV_DECIMALS)});
    }
    return cells;
}

} // namespace ns3::indoorstudy
