// SPDX-License-Identifier: GPL-2.0-only

#include "correction-fit.h"

#include "../../../model/floor-plan/plan-extent.h"
#include "../../../model/propagation/correction-field.h"
#include "../../../model/support/taper.h"
#include "station-samples.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::indoorchannel
{

namespace
{

using Eigen::Index;
using Grid = SurveyCorrection::Grid;

/// m from a station's nearest reading. The direction's term alone would never die away.
constexpr Taper FROM_READINGS{4, 10};

constexpr double FINEST_STEP = 0.5; //!< m
constexpr double LAYER = 1;         //!< m; the most that the heights of one grid's readings span

// These bound the time, the memory and the plan's size.
constexpr double POINTS_IN_A_GRID = 12000;
constexpr double POINTS_IN_ALL = 300000;
constexpr std::size_t SAMPLES_FOR_MEANS = 1500;
constexpr std::size_t SAMPLES_FOR_DEVIATIONS = 250;
constexpr std::size_t SAMPLES_FOR_LEARNING = 200;

/// A station's readings at about one height.
struct Layer
{
    std::size_t station;
    double z;
    FloorPlan::Polygon places;
};

std::vector<Layer>
FindLayers(const Survey& survey, const StationSamples& samples)
{
    std::vector<Layer> layers;
    for (std::size_t station = 0; station < samples.GetStations().size(); ++station)
    {
        std::vector<std::array<double, 3>> sorted;
        for (const std::size_t i : samples.GetStations()[station].readings)
        {
            const Vector& rx = survey.readings[i].link.rx.position;
            sorted.push_back({rx.z, rx.x, rx.y});
        }
        std::sort(sorted.begin(), sorted.end());
        double bottom = -HUGE_VAL;
        for (const auto& [z, x, y] : sorted)
        {
            if (z > bottom + LAYER)
            {
                bottom = z;
                layers.push_back({station, z, {}});
            }
            layers.back().z = (bottom + z) / 2;
            layers.back().places.push_back({x, y});
        }
    }
    return layers;
}

/// \return a grid over the layer and its margin, with about that many points at most, all 0
Grid
LayOut(const Layer& layer, double points)
{
    PlanExtent extent;
    extent.Add(layer.places);
    const double width = extent.high.x - extent.low.x + 2 * FROM_READINGS.none;
    const double depth = extent.high.y - extent.low.y + 2 * FROM_READINGS.none;
    const double least = std::max(std::sqrt(width * depth / points), (width + depth) / points);
    Grid grid;
    grid.step = std::clamp(std::ceil(4 * least) / 4, FINEST_STEP, 1000.0);
    const auto start = [&](double low) {
        return std::floor((low - FROM_READINGS.none) / grid.step) * grid.step;
    };
    const auto count = [&](double length) {
        return static_cast<std::size_t>(length / grid.step) + 2;
    };
    grid.origin = {start(extent.low.x), start(extent.low.y)};
    grid.z = std::round(layer.z * 1000) / 1000;
    grid.columns = count(width);
    grid.gains.resize(grid.columns * count(depth));
    return grid;
}

double
GetDistance(const FloorPlan::Polygon& places, double x, double y)
{
    double square = HUGE_VAL;
    for (const auto& place : places)
    {
        square = std::min(square, (place.x - x) * (place.x - x) + (place.y - y) * (place.y - y));
    }
    return std::sqrt(square);
}

/// \return the level to 0.01 dB, within what a plan may hold
double
Round(double level)
{
    return std::clamp(std::round(level * 100) / 100,
                      -SurveyCorrection::LARGEST,
                      SurveyCorrection::LARGEST);
}

/// The process, solved.
class Fit
{
  public:
    /// \param scatter dB, if some residuals only stand in for bounds and so cannot tell it; else 0
    Fit(const StationSamples& samples, double scatter, bool withDeviations)
        : m_scatter(scatter),
          m_variances(ResidualProcess::Learn(samples.Thin(SAMPLES_FOR_LEARNING))),
          m_samples(samples.Average(SAMPLES_FOR_MEANS)),
          m_fine(m_samples, m_variances)
    {
        if (withDeviations)
        {
            m_coarse.emplace(samples.Average(SAMPLES_FOR_DEVIATIONS), m_variances);
        }
    }

    /// \return dB; of the error where nothing has been measured
    double GetPlainDeviation() const
    {
        if (m_scatter > 0)
        {
            return Round(m_scatter);
        }
        double squares = 0;
        double weights = 0;
        for (const auto& samples : m_samples)
        {
            squares += samples.weights.dot(samples.residuals.cwiseAbs2());
            weights += samples.weights.sum();
        }
        return Round(std::sqrt(std::max(m_variances.GetOwnSum(), squares / weights)));
    }

    void Fill(Grid& grid, const Layer& layer, const Vector& station) const
    {
        const auto& samples = m_samples[layer.station];
        const double mean = samples.weights.dot(m_fine.GetMeans(layer.station, samples.places)) /
                            samples.weights.sum();
        const double plain = GetPlainDeviation();
        grid.deviations.assign(grid.gains.size(), plain);
        for (std::size_t row = 0; row < grid.gains.size() / grid.columns; ++row)
        {
            const double y = grid.origin.y + grid.step * static_cast<double>(row);
            std::vector<std::pair<std::size_t, double>> shares;
            ResidualProcess::Places places(grid.columns, 3);
            for (std::size_t column = 0; column < grid.columns; ++column)
            {
                const double x = grid.origin.x + grid.step * static_cast<double>(column);
                if (const double share = FROM_READINGS.At(GetDistance(layer.places, x, y));
                    share > 0)
                {
                    places.row(static_cast<Index>(shares.size())) =
                        Eigen::RowVector3d(x - station.x, y - station.y, grid.z - station.z);
                    shares.emplace_back(row * grid.columns + column, share);
                }
            }
            if (shares.empty())
            {
                continue;
            }
            places.conservativeResize(static_cast<Index>(shares.size()), 3);
            const Eigen::VectorXd means = m_fine.GetMeans(layer.station, places);
            const Eigen::VectorXd variances =
                m_coarse ? m_coarse->GetVariances(layer.station, places)
                         : Eigen::VectorXd::Constant(places.rows(), plain * plain);
            for (Index i = 0; i < places.rows(); ++i)
            {
                const auto [node, share] = shares[i];
                const double deviation = std::sqrt(std::clamp(variances[i], 0.0, plain * plain));
                grid.gains[node] = Round(share * (means[i] - mean));
                grid.deviations[node] = Round(plain + share * (deviation - plain));
            }
        }
    }

  private:
    double m_scatter;
    ResidualProcess::Variances m_variances;
    std::vector<ResidualProcess::Samples> m_samples;
    ResidualProcess m_fine;                  //!< for the means
    std::optional<ResidualProcess> m_coarse; //!< for the deviations, whose cost is quadratic
};

} // namespace

SurveyCorrection
FitCorrection(const Survey& survey,
              const Training& training,
              const Values& gains,
              bool withDeviations)
{
    SurveyCorrection correction;
    const StationSamples samples(survey, training, gains);
    if (samples.GetStations().empty())
    {
        return correction;
    }
    const Fit fit(samples, training.scatter, withDeviations);
    correction.deviation = fit.GetPlainDeviation();
    for (const auto& [sender, at, readings] : samples.GetStations())
    {
        const double frequency = survey.readings[readings[0]].link.frequency;
        correction.stations.push_back({survey.senders[sender], {at.x, at.y, at.z}, frequency});
    }
    const std::vector<Layer> layers = FindLayers(survey, samples);
    const double points =
        std::min(POINTS_IN_A_GRID, POINTS_IN_ALL / static_cast<double>(layers.size()));
    for (const Layer& layer : layers)
    {
        Grid& grid = correction.stations[layer.station].grids.emplace_back(LayOut(layer, points));
        fit.Fill(grid, layer, samples.GetStations()[layer.station].position);
    }
    return correction;
}

Values
ApplyCorrection(const SurveyCorrection& correction, const Survey& survey, Values gains)
{
    FloorPlan holder;
    holder.correction = std::make_shared<SurveyCorrection>(correction);
    const CorrectionField field(holder);
    for (std::size_t i = 0; i < gains.size(); ++i)
    {
        const IndoorLink& link = survey.readings[i].link;
        const Vector& tx = link.tx.position;
        const Vector& rx = link.rx.position;
        gains[i] += field.GetGainDb({tx.x, tx.y, tx.z}, {rx.x, rx.y, rx.z}, link.frequency);
    }
    return gains;
}

} // namespace ns3::indoorchannel
