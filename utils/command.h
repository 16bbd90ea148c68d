// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_COMMAND_H
#define OSPF_TE_COMMAND_H

#include "options.h"
#include "ticker.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-report.h"

#include <memory>
#include <nlohmann/json_fwd.hpp>

namespace ns3::ospfte::cli
{

using Json = nlohmann::ordered_json;

enum class Exit
{
    Done = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3
};

/// One subcommand, with the options and the steps that several share.
class Command
{
  public:
    virtual ~Command() = default;

    virtual void Declare(Options& options) = 0;
    virtual Exit Run() = 0;

    void SetCommandLine(const std::string& commandLine)
    {
        m_commandLine = commandLine;
    }

  protected:
    void DeclareNetwork(Options& options);
    void DeclareOutput(Options& options);
    static void DeclareWeights(Options& options, std::string& source);
    static void DeclareRandomRun(Options& options);
    static void DeclareCallModel(Options& options, CallModel& model);
    static void DeclareRunLength(Options& options, SimulationOptions& simulation);

    struct Inputs
    {
        Network network;      ///< With the mean of the series as its demands.
        TrafficSeries series; ///< Empty unless there are several matrices.
    };

    /// What the network is read for, which decides what is wrong with it.
    enum class Use
    {
        Routing,
        Flows,
        Viewing
    };

    Inputs ReadInputs(Use use = Use::Routing) const;

    /// \return the network with the demands that its files hold, if any; of a series, the mean.
    Network ReadFiles(Use use = Use::Routing) const;

    /// Makes demands up if no file gives any.
    void EnsureDemands(Network& network) const;

    /// \param source a method's name, or a file; empty for the network's own, or else hop count
    /// \return a plan of which only the weights and the shares are sure to be set.
    WeightPlan ChooseRouting(Network& network, const std::string& source) const;

    /// The same for routers that split evenly. \throws InputError for optimal-split.
    Weights ChooseWeights(Network& network, const std::string& source) const;

    /// \return where to save, checked; nothing if the user did not ask.
    std::optional<Output> OpenOutput() const;

    /// \return where to save, untouched.
    Output NameOutput(const std::string& usualFolder) const;

    const ReadOptions& GetReadOptions() const
    {
        return m_read;
    }

    void ListenForColumns(const std::function<void(const ColumnUse&)>& onColumn)
    {
        m_read.onColumn = onColumn;
    }

    bool WantsJson() const
    {
        return m_json;
    }

    /// Prints text for people, on stderr if stdout is for JSON.
    void PrintAside(const std::string& text) const;

    static std::string Dump(const Json& json);
    static void Note(const std::string& note);
    static void WarnIfShort(const SimulationResult& result);

    /// From now on the first Ctrl-C only sets the flag.
    static const std::atomic<bool>* CatchInterrupt();

    /// Plans, and shows the stages on a terminal.
    static WeightPlan PlanInView(const Network& network, PlanOptions options);

  private:
    Weights ReadWeightsFile(const File& file, Network& network) const;

    std::string m_commandLine;
    std::string m_networkFile;
    std::vector<std::string> m_demandsFiles;
    Snapshot m_snapshot;
    std::optional<std::string> m_folder;
    ReadOptions m_read;
    std::optional<double> m_scale;
    GravityOptions m_gravity;
    bool m_json{false};
};

std::unique_ptr<Command> MakeInfo();
std::unique_ptr<Command> MakeSolve();
std::unique_ptr<Command> MakeWeights();
std::unique_ptr<Command> MakeSimulate();
std::unique_ptr<Command> MakeCompare();
std::unique_ptr<Command> MakePaper();
std::unique_ptr<Command> MakeExport();

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_COMMAND_H
