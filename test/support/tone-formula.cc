// SPDX-License-Identifier: GPL-2.0-only

#include "tone-formula.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace ns3::indoortest
{

namespace
{

using Matrix = Eigen::MatrixXcd;

/// \param sender its node, and how many antennas; the receiver likewise
Matrix
GetMatrix(const TapModel& model, TapModel::Port sender, TapModel::Port receiver, double frequency)
{
    Matrix h(receiver.second, sender.second);
    for (unsigned rx = 0; rx < receiver.second; ++rx)
    {
        for (unsigned tx = 0; tx < sender.second; ++tx)
        {
            h(rx, tx) = ResponseAt(model.Get({sender.first, tx}, {receiver.first, rx}), frequency);
        }
    }
    return h;
}

} // namespace

double
NoiseIn(double width)
{
    return 1.3803e-23 * 290 * width * 1e6 * std::pow(10, 0.7);
}

void
DrawLink(TapModel& model,
         std::mt19937& random,
         TapModel::Port sender,
         TapModel::Port receiver,
         double gainDb,
         unsigned taps)
{
    for (unsigned tx = 0; tx < sender.second; ++tx)
    {
        for (unsigned rx = 0; rx < receiver.second; ++rx)
        {
            Taps drawn = DrawTaps(random, gainDb, taps);
            drawn.front().delay = 0;
            model.Set({sender.first, tx}, {receiver.first, rx}, drawn);
        }
    }
}

std::vector<double>
GetSinrsDb(const TapModel& model, const Scene& scene, double frequency)
{
    const auto getChannel = [&](const Source& source) -> Matrix {
        return GetMatrix(model,
                         {source.node, source.streams},
                         {scene.node, scene.antennas},
                         frequency) *
               std::sqrt(source.snr / source.streams);
    };
    const Matrix one = Matrix::Identity(scene.antennas, scene.antennas);
    const auto getCovariance = [&](const std::vector<Source>& sources) {
        Matrix sum = one;
        for (const Source& source : sources)
        {
            const Matrix g = getChannel(source);
            sum += g.lazyProduct(g.adjoint());
        }
        return sum;
    };
    const Matrix h = getChannel(scene.wanted);
    const Matrix own = h.lazyProduct(h.adjoint());
    Matrix w = h;
    if (scene.scheme == Combining::MMSE || h.cols() > 1)
    {
        Matrix known = getCovariance(scene.trained);
        if (scene.scheme != Combining::MMSE)
        {
            known = one * (known.trace() / static_cast<double>(scene.antennas));
        }
        w = Matrix((known + own).inverse()).lazyProduct(h);
    }
    else if (scene.scheme == Combining::EGC)
    {
        w = h.array() / h.array().abs();
    }
    else if (scene.scheme != Combining::MRC)
    {
        w = one.col(static_cast<Eigen::Index>(scene.selected));
    }
    const Matrix through = w.adjoint().lazyProduct(h);
    const Matrix all =
        w.adjoint().lazyProduct(Matrix((getCovariance(scene.present) + own).lazyProduct(w)));
    std::vector<double> sinrs;
    for (Eigen::Index stream = 0; stream < h.cols(); ++stream)
    {
        const double signal = std::norm(through(stream, stream));
        sinrs.push_back(10 * std::log10(signal / (all(stream, stream).real() - signal)));
    }
    return sinrs;
}

std::vector<double>
GetModeGains(const TapModel& model,
             TapModel::Port sender,
             TapModel::Port receiver,
             double frequency)
{
    const Matrix h = GetMatrix(model, sender, receiver, frequency);
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(Matrix(h.lazyProduct(h.adjoint())),
                                                       Eigen::EigenvaluesOnly);
    std::vector<double> gains;
    for (Eigen::Index i = h.rows(); i-- > 0;)
    {
        gains.push_back(solver.eigenvalues()[i]);
    }
    return gains;
}

std::shared_ptr<std::vector<ChannelState>>
WatchStates(Ptr<AntennaDiversity> radio)
{
    auto states = std::make_shared<std::vector<ChannelState>>();
    Connect<const ChannelState&>(radio, "ChannelState", [states](const auto& state) {
        states->push_back(state);
    });
    return states;
}

double
GetFrequency(const ChannelState& state, std::size_t index)
{
    return state.channel.firstFrequency +
           state.channel.step * static_cast<double>(state.tones.at(index));
}

} // namespace ns3::indoortest
