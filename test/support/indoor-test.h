// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INDOOR_TEST_H
#define INDOOR_CHANNEL_INDOOR_TEST_H

#include "ns3/indoor-channel-error.h"
#include "ns3/test.h"

#include <string>
#include <vector>

namespace ns3::indoortest
{

/// A suite whose cases register themselves through INDOOR_TEST.
class Suite : public TestSuite
{
  public:
    using TestSuite::TestSuite;

    /// Takes ownership of the case.
    bool Add(TestCase* testCase)
    {
        AddTestCase(testCase);
        return true;
    }
};

/// \return the message of the IndoorChannelError that the call throws, or "" if it throws none
template <typename Call>
std::string
ErrorOf(Call call)
{
    try
    {
        call();
    }
    catch (const IndoorChannelError& error)
    {
        return error.what();
    }
    return "";
}

/// \return whether the text holds the part
inline bool
Mentions(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

/// \return false if any of the three is NaN
inline bool
IsWithin(double actual, double expected, double tolerance)
{
    return actual >= expected - tolerance && actual <= expected + tolerance;
}

/// \return the path of a file of the module, given from its top level
std::string SourcePath(const std::string& relative);

} // namespace ns3::indoortest

// ns-3's own tolerances ask whether a value lies outside them, which a NaN does not.
#undef NS_TEST_EXPECT_MSG_EQ_TOL
#undef NS_TEST_ASSERT_MSG_EQ_TOL

#define INDOOR_TEST_WITHIN(check, actual, expected, tolerance, message)                            \
    do                                                                                             \
    {                                                                                              \
        const auto withinActual = (actual);                                                        \
        const auto withinExpected = (expected);                                                    \
        const auto withinTolerance = (tolerance);                                                  \
        check(ns3::indoortest::IsWithin(withinActual, withinExpected, withinTolerance),            \
              true,                                                                                \
              #actual " is " << withinActual << ", not " << withinExpected << " +- "               \
                             << withinTolerance << ": " << message);                               \
    } while (false)

#define NS_TEST_EXPECT_MSG_EQ_TOL(actual, expected, tolerance, message)                            \
    INDOOR_TEST_WITHIN(NS_TEST_EXPECT_MSG_EQ, actual, expected, tolerance, message)
#define NS_TEST_ASSERT_MSG_EQ_TOL(actual, expected, tolerance, message)                            \
    INDOOR_TEST_WITHIN(NS_TEST_ASSERT_MSG_EQ, actual, expected, tolerance, message)

/// Defines an ns3::TestCase and adds it to the suite. The body of DoRun follows.
#define INDOOR_TEST(suite, Name)                                                                   \
    class Name : public ns3::TestCase                                                              \
    {                                                                                              \
      public:                                                                                      \
        Name()                                                                                     \
            : TestCase(#Name)                                                                      \
        {                                                                                          \
        }                                                                                          \
                                                                                                   \
      private:                                                                                     \
        void DoRun() override;                                                                     \
    };                                                                                             \
    [[maybe_unused]] const bool g_added##Name = (suite).Add(new Name);                             \
    void Name::DoRun()

#endif // INDOOR_CHANNEL_INDOOR_TEST_H
