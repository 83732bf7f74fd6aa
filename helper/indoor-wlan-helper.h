// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INDOOR_WLAN_HELPER_H
#define INDOOR_CHANNEL_INDOOR_WLAN_HELPER_H

#include "indoor-channel-helper.h"

#include "ns3/nstime.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Finds the throughput of a list of devices in a building, as `indoor-channel simulate` does.
 *
 * Each simulation runs in a child process, as many at a time as the loss model has Threads. The
 * script itself must have no nodes and no other threads. Methods throw IndoorChannelError on bad
 * input.
 */
class IndoorWlanHelper
{
  public:
    /// What the stations send or receive, as fast as their links or their loads allow.
    enum Traffic
    {
        TCP, //!< a bulk transfer
        UDP, //!< datagrams of 1,472 bytes
    };

    /// Which way it goes.
    enum Direction
    {
        DOWN, //!< from the access points
        UP,   //!< to them
    };

    /// A station's figures, as means over the runs. One that had nothing to count is NaN.
    struct Result
    {
        std::string variant;   //!< the value of the compared column; empty without a comparison
        std::string name;      //!< the station's
        std::string ap;        //!< its access point's
        Vector position;       //!< m
        double rssiDbm{0};     //!< of the data frames, at one chain; else the local mean
        double phyRateMbps{0}; //!< of the data that arrived
        double streams{0};     //!< likewise
        double mbps{0};        //!< of payload
        double mbpsError{0};   //!< half its 95 % interval
        double loss{0};        //!< the share of packets that were dropped, or that TCP sent again
        double delayMs{0};     //!< from the sender's application to the receiver's
        std::string reason;    //!< why nothing arrived, if that was so in any run
        std::vector<double> runs; //!< Mbit/s in each; variants share the channel run by run
    };

    /// \param indoor the building and its channel
    explicit IndoorWlanHelper(const IndoorChannelHelper& indoor);
    ~IndoorWlanHelper();

    /// \param path a table with a row for each device; the manual lists its columns
    void ReadDevices(const std::string& path);

    /**
     * \param name unique
     * \param radio as for RadioHelper
     * \param position m
     * \param columns any of the table's optional columns, such as {{"antennas", "4"}}
     */
    void AddDevice(const std::string& name,
                   const std::string& radio,
                   const Vector& position,
                   const std::map<std::string, std::string>& columns = {});

    /**
     * \param traffic by default TCP
     * \param direction by default DOWN
     */
    void SetTraffic(Traffic traffic, Direction direction);

    /**
     * \param runs how many, each with other fading; by default 3
     * \param duration that is measured in each; by default 1 s
     */
    void SetRuns(uint32_t runs, Time duration);

    /// \param alone whether each station has its access point to itself, as in a speed test
    void SetOneAtATime(bool alone);

    /// \param people as IndoorChannelHelper::AddCrowd adds; each run has others, in every variant
    void SetCrowd(uint32_t people);

    /**
     * Runs a variant of the table for each value, all on the same channels.
     *
     * \param column any but the name; with "ap." or "station." before it, of those rows alone
     * \param values at least two
     */
    void Compare(const std::string& column, const std::vector<std::string>& values);

    /// \return a result for each station, variant after variant
    std::vector<Result> Run() const;

    /**
     * \param results from Run
     * \param path ending in .csv for the table, .svg or .png for the picture, or none of those for
     *        CSV and SVG
     * \return the files written
     */
    std::vector<std::string> Write(const std::vector<Result>& results,
                                   const std::string& path) const;

  private:
    struct Settings;

    std::unique_ptr<Settings> m_settings; //!< all that was set
};

} // namespace ns3

#endif // INDOOR_CHANNEL_INDOOR_WLAN_HELPER_H
