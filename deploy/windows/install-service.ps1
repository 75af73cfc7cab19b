#Requires -RunAsAdministrator
<#
.SYNOPSIS
Installs PelletTwin as a Windows service, under an account of its own that has no password.
.EXAMPLE
.\install-service.ps1 -Program 'C:\Program Files\PelletTwin\pellettwin.exe' -Config C:\ProgramData\PelletTwin\plant.yaml -Data C:\ProgramData\PelletTwin\data
#>
param(
    [Parameter(Mandatory)] [string] $Program,
    [Parameter(Mandatory)] [string] $Config,
    # The config's storage.directory.
    [Parameter(Mandatory)] [string] $Data,
    [string] $Name = 'PelletTwin'
)

$ErrorActionPreference = 'Stop'

# Windows PowerShell does not stop when a program fails.
function Invoke-Program([string] $Path, [string[]] $Arguments) {
    & $Path @Arguments | Out-Host
    if ($LASTEXITCODE -ne 0) {
        throw "$Path ended with exit code $LASTEXITCODE."
    }
}

$Program = (Resolve-Path -LiteralPath $Program).ProviderPath
$Config = (Resolve-Path -LiteralPath $Config).ProviderPath
$Data = (New-Item -ItemType Directory -Force -Path $Data).FullName.TrimEnd('\')
$account = "NT SERVICE\$Name"

New-Service -Name $Name -BinaryPathName "`"$Program`" run --config `"$Config`"" -Description 'Digital twin and soft sensor for a pellet plant.' | Out-Null
Invoke-Program sc.exe 'config', $Name, 'obj=', $account, 'start=', 'delayed-auto'
Invoke-Program sc.exe 'failure', $Name, 'reset=', '86400', 'actions=', 'restart/5000/restart/5000/restart/60000'
Invoke-Program sc.exe 'failureflag', $Name, '1'
Invoke-Program icacls.exe (Split-Path -Parent $Config), '/grant', "${account}:(OI)(CI)RX"

# The data folder holds password hashes and session keys, so it is closed to all but the service, SYSTEM and administrators.
Invoke-Program icacls.exe $Data, '/inheritance:r', '/grant:r', "${account}:(OI)(CI)M", '*S-1-5-18:(OI)(CI)F', '*S-1-5-32-544:(OI)(CI)F'

# Only an administrator can create the source under which the service writes to the event log.
if (-not [System.Diagnostics.EventLog]::SourceExists('PelletTwin')) {
    [System.Diagnostics.EventLog]::CreateEventSource('PelletTwin', 'Application')
}

Start-Service -Name $Name
Get-Service -Name $Name
