// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RESIDUAL_PROCESS_H
#define INDOOR_CHANNEL_RESIDUAL_PROCESS_H

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <array>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * A Gaussian process of what a plan leaves unexplained, in dB. Each station has a constant, two
 * fields over place and one over direction. All stations share a curve over range and one over
 * elevation. The shared curves are sums of a few basis functions, so the stations' blocks are
 * solved apart.
 *
 * See Rasmussen and Williams, Gaussian Processes for Machine Learning (2006), sections 2.2 and 2.7.
 */
class ResidualProcess
{
  public:
    /// m from a station, one on each row.
    using Places = Eigen::Matrix<double, Eigen::Dynamic, 3>;

    /// One station's data.
    struct Samples
    {
        Places places;
        Eigen::VectorXd residuals; //!< dB
        Eigen::VectorXd weights;   //!< each divides the variance of its noise
    };

    /// dB^2; the prior of each term.
    struct Variances
    {
        std::array<double, 4> own{6, 4, 4, 4}; //!< noise, place at two scales, and direction
        std::array<double, 2> shared{1, 1};    //!< range and elevation

        /// \return the variance of a reading about its station's constant and the shared curves
        double GetOwnSum() const
        {
            return own[0] + own[1] + own[2] + own[3];
        }
    };

    ResidualProcess(const std::vector<Samples>& stations, const Variances& variances);

    /// \return the variances that make the samples most likely
    static Variances Learn(const std::vector<Samples>& stations);

    /// \return dB; the posterior means
    Eigen::VectorXd GetMeans(std::size_t station, const Places& places) const;

    /// \return dB^2; the variances of new readings about those means
    Eigen::VectorXd GetVariances(std::size_t station, const Places& places) const;

  private:
    /// One station's part of the solution.
    struct Block
    {
        Samples samples;
        Eigen::LLT<Eigen::MatrixXd> covariance; //!< of its own terms
        Eigen::MatrixXd solvedBasis;            //!< that, solved for the shared basis functions
        Eigen::VectorXd coefficients;           //!< of its samples' kernels in the mean
    };

    /// \return the covariance of a station's own terms, without the noise
    Eigen::MatrixXd GetCovariance(const Places& a, const Places& b) const;

    /// \return the variances after one step towards the most likely ones
    Variances Improve() const;

    Variances m_variances;
    std::vector<Block> m_blocks;
    Eigen::VectorXd m_shared;           //!< the basis functions' coefficients
    Eigen::MatrixXd m_sharedCovariance; //!< their posterior
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RESIDUAL_PROCESS_H
