// SPDX-License-Identifier: GPL-2.0-only

#include "receivers.h"

#include <Eigen/Eigenvalues>
#include <array>
#include <cmath>
#include <complex>

namespace ns3::linklevel
{
namespace
{

using Branches = std::vector<std::complex<double>>;

constexpr double JAMMED = 31.62; // 15 dB

Branches
GetBranches(const Responses& responses, std::size_t sender, std::size_t tone)
{
    Branches branches;
    for (const auto& response : responses[sender])
    {
        branches.push_back(response[tone]);
    }
    return branches;
}

/// \return a^H b
std::complex<double>
Dot(const Branches& a, const Branches& b)
{
    std::complex<double> sum;
    for (std::size_t i = 0; i < a.size(); ++i)
    {
        sum += std::conj(a[i]) * b[i];
    }
    return sum;
}

std::size_t
FindStrongestBranch(const Responses& responses)
{
    std::size_t best = 0;
    for (std::size_t i = 1; i < responses[0].size(); ++i)
    {
        const auto& candidate = responses[0][i];
        const auto& holder = responses[0][best];
        best = Dot(candidate, candidate).real() > Dot(holder, holder).real() ? i : best;
    }
    return best;
}

Modes
CombineLinearly(const Receiver& receiver, const Branches& h, const Branches& g, std::size_t best)
{
    Branches weights = h;
    for (std::size_t i = 0; i < h.size(); ++i)
    {
        if (receiver.combining == Receiver::SELECTION)
        {
            weights[i] = i == best ? 1 : 0;
        }
        else if (receiver.combining == Receiver::EQUAL_GAIN)
        {
            weights[i] /= std::abs(h[i]);
        }
    }
    Modes modes{};
    modes.vectors[0][0] = 1;
    modes.gains[0] =
        std::norm(Dot(weights, h)) /
        (Dot(weights, weights).real() + receiver.interference * std::norm(Dot(weights, g)));
    return modes;
}

Modes
Decompose(const Receiver& receiver,
          const Responses& wanted,
          const Branches& g,
          std::size_t tone,
          double frequency)
{
    // They leave the SINRs alone, but with BPSK the phase of one stream's leak into another
    // matters.
    constexpr PerStream<double> CYCLIC_SHIFTS{0, -400e-9, -200e-9, -600e-9};
    using Matrix = Eigen::Matrix<std::complex<double>, -1, -1, 0, MOST_STREAMS, MOST_STREAMS>;
    // The inverse of I + p g g^H is I - g g^H p / (1 + p g^H g), by Sherman and Morrison.
    const double nulled = receiver.interference / (1 + receiver.interference * Dot(g, g).real());
    Matrix gram(receiver.streams, receiver.streams);
    for (unsigned i = 0; i < receiver.streams; ++i)
    {
        const Branches a = GetBranches(wanted, i, tone);
        for (unsigned j = 0; j < receiver.streams; ++j)
        {
            const Branches b = GetBranches(wanted, j, tone);
            gram(i, j) = Dot(a, b) - nulled * Dot(a, g) * Dot(g, b);
        }
    }
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(gram);
    Modes modes{};
    for (unsigned mode = 0; mode < receiver.streams; ++mode)
    {
        modes.gains[mode] = std::abs(solver.eigenvalues()(mode));
        for (unsigned stream = 0; stream < receiver.streams; ++stream)
        {
            modes.vectors[stream][mode] =
                solver.eigenvectors()(stream, mode) *
                std::polar(1.0, 2 * M_PI * frequency * CYCLIC_SHIFTS[stream]);
        }
    }
    return modes;
}

} // namespace

const std::vector<Receiver>&
GetReceivers(unsigned streams)
{
    static const std::array<std::vector<Receiver>, 3> receivers{{
        {{"one", 1, 1, Receiver::MAXIMAL_RATIO, 0},
         {"sel", 1, 2, Receiver::SELECTION, 0},
         {"egc", 1, 2, Receiver::EQUAL_GAIN, 0},
         {"mrc", 1, 2, Receiver::MAXIMAL_RATIO, 0},
         {"one-jammed", 1, 1, Receiver::MAXIMAL_RATIO, JAMMED},
         {"mrc-jammed", 1, 2, Receiver::MAXIMAL_RATIO, JAMMED},
         {"mmse-jammed", 1, 2, Receiver::MMSE, JAMMED}},
        {{"2x2", 2, 2, Receiver::MMSE, 0},
         {"2x2", 2, 2, Receiver::MMSE, 0},
         {"2x2", 2, 2, Receiver::MMSE, 0},
         {"2x3-jammed", 2, 3, Receiver::MMSE, JAMMED},
         {"2x4", 2, 4, Receiver::MMSE, 0}},
        {{"3x3", 3, 3, Receiver::MMSE, 0},
         {"3x4", 3, 4, Receiver::MMSE, 0},
         {"4x4", 4, 4, Receiver::MMSE, 0},
         {"4x4", 4, 4, Receiver::MMSE, 0},
         {"4x6", 4, 6, Receiver::MMSE, 0}},
    }};
    return receivers.at(streams - 1);
}

ToneChannel
Combine(const Receiver& receiver, const TonePlan& plan, const Propagation& link)
{
    const std::size_t best = FindStrongestBranch(link.wanted);
    ToneChannel channel{&plan, receiver.streams, {}};
    for (std::size_t tone = 0; tone < plan.tones.size(); ++tone)
    {
        const Branches g = GetBranches(link.interferer, 0, tone);
        channel.tones.push_back(
            receiver.combining == Receiver::MMSE
                ? Decompose(receiver, link.wanted, g, tone, plan.tones[tone] * plan.spacing)
                : CombineLinearly(receiver, GetBranches(link.wanted, 0, tone), g, best));
    }
    return channel;
}

} // namespace ns3::linklevel
