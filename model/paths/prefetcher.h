// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PREFETCHER_H
#define INDOOR_CHANNEL_PREFETCHER_H

#include "link.h"

#include <array>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * Works on links that a simulation is expected to need, the earliest first, while it goes on. A
 * link that is late or fails is left to the simulation. The threads end when no link waits.
 */
class Prefetcher
{
  public:
    struct Request
    {
        Link link;                                                      //!< its time is its turn
        std::array<std::shared_ptr<const tracer::Antenna>, 2> antennas; //!< that it points to
    };

    /// Links beyond this many are not taken, which bounds the memory of a large network.
    static constexpr std::size_t MOST_WAITING = 1U << 16U;

    explicit Prefetcher(std::function<void(const Link&)> work);

    /// Drops the links that wait, and waits for those in hand.
    ~Prefetcher();

    /**
     * \param now s; waiting links that are due by then are dropped
     * \param threads the most that work at once
     */
    void Add(std::vector<Request> requests, double now, unsigned threads);

  private:
    void Serve();

    std::function<void(const Link&)> m_work;
    std::mutex m_mutex;
    std::multimap<double, Request> m_waiting; //!< by time
    unsigned m_serving{0};
    std::vector<std::future<void>> m_threads; //!< last, so that they end first
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PREFETCHER_H
